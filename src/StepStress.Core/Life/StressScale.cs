namespace StepStress.Core.Life;

/// <summary>Turns a stress into the transformed stress x, and back.</summary>
/// <param name="Transform">From a stress to x.</param>
/// <param name="Restore">From x to a stress.</param>
/// <param name="Lowest">Every stress must lie above this.</param>
/// <param name="Direction">1 if x rises with the stress, −1 if it falls.</param>
public sealed record StressScale(Func<double, double> Transform, Func<double, double> Restore, double Lowest, int Direction = 1)
{
    /// <summary>1 / Boltzmann's constant in K/eV, which makes the slope an activation energy.</summary>
    private const double KelvinPerElectronVolt = 11604.518;

    private static readonly StressScale Kelvin = Arrhenius(0, 1);
    private static readonly StressScale Celsius = Arrhenius(-273.15, 1);
    private static readonly StressScale Fahrenheit = Arrhenius(-459.67, 5.0 / 9);

    public static StressScale Linear { get; } = new(stress => stress, x => x, double.NegativeInfinity);

    public static StressScale InversePower { get; } = new(Math.Log, Math.Exp, 0);

    public static StressScale Reciprocal { get; } = new(stress => 1 / stress, x => 1 / x, 0, Direction: -1);

    /// <summary>True if x is in 1/eV, so that the slope is an activation energy.</summary>
    public bool IsThermal { get; private init; }

    /// <summary>True if a profile may rest at a stress of 0, where the life is endless and nothing ages.</summary>
    public bool CanRest => Lowest == 0 && !IsThermal;

    /// <summary>What the relation adds to ln θ beside its term, from x. Only Eyring's adds anything.</summary>
    public Func<double, double>? Offset { get; private init; }

    /// <summary>Null for a thermal relation with a unit that is not a temperature's.</summary>
    public static StressScale? Of(StressRelation relation, string? unit) =>
        relation switch
        {
            StressRelation.Linear => Linear,
            StressRelation.InversePower => InversePower,
            StressRelation.Reciprocal => Reciprocal,
            StressRelation.Eyring when OfTemperature(unit) is { } arrhenius => arrhenius with { Offset = x => Math.Log(x / KelvinPerElectronVolt) },
            _ => OfTemperature(unit),
        };

    /// <summary>The stress that lies this share of the way in x from one stress to another. The ends are exact.</summary>
    public double Between(double first, double last, double share) =>
        share switch
        {
            <= 0 => first,
            >= 1 => last,
            _ => Restore(Transform(first) + (share * (Transform(last) - Transform(first)))),
        };

    /// <summary>A temperature in the unit of this scale, which must be thermal.</summary>
    public double OfKelvin(double kelvin) => Restore(KelvinPerElectronVolt / kelvin);

    private static StressScale? OfTemperature(string? unit) =>
        Bare(unit ?? "") switch
        {
            "k" or "kelvin" or "kelvins" => Kelvin,
            "c" or "℃" or "celsius" or "centigrade" => Celsius,
            "f" or "℉" or "fahrenheit" => Fahrenheit,
            _ => null,
        };

    private static StressScale Arrhenius(double absoluteZero, double kelvinPerDegree) =>
        new(
            stress => KelvinPerElectronVolt / ((stress - absoluteZero) * kelvinPerDegree),
            x => (KelvinPerElectronVolt / x / kelvinPerDegree) + absoluteZero,
            absoluteZero,
            Direction: -1
        )
        {
            IsThermal = true,
        };

    private static string Bare(string unit) =>
        unit.ToLowerInvariant().Replace("degrees", "").Replace("degree", "").Replace("deg", "").Trim(' ', '°', 'º', '˚', '.', '_');
}
