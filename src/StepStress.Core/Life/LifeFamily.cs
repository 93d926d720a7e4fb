namespace StepStress.Core.Life;

/// <summary>A family of life distributions.</summary>
/// <param name="Spread">Null where σ is fixed at 1.</param>
/// <param name="WholeCycles">True if lives are rounded up to whole cycles.</param>
public sealed record LifeFamily(string Name, StandardDistribution Standard, Spread? Spread, bool WholeCycles = false)
{
    /// <summary>An exponential life with θ = −1/ln(1 − p), rounded up to a whole cycle.</summary>
    public static LifeFamily Geometric { get; } = new("geometric", SmallestExtremeValue.Instance, null, WholeCycles: true);

    public static LifeFamily Exponential { get; } = new("exponential", SmallestExtremeValue.Instance, null);

    public static LifeFamily Weibull { get; } = new("Weibull", SmallestExtremeValue.Instance, new("shape", -1));

    public static LifeFamily Lognormal { get; } = new("lognormal", StandardNormal.Instance, new("sigma", 1));

    public static LifeFamily Loglogistic { get; } = new("loglogistic", StandardLogistic.Instance, new("sigma", 1));

    /// <summary>The families that a fit ranks unless it is told others.</summary>
    public static IReadOnlyList<LifeFamily> Continuous { get; } = [Exponential, Weibull, Lognormal];

    public bool HasConstantHazard => Spread is null;

    public Clock Clock => WholeCycles ? Clock.Cycles : Clock.Continuous;
}
