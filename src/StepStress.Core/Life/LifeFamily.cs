namespace StepStress.Core.Life;

/// <summary>How a family names its spread: as σ itself, or as the Weibull shape 1/σ.</summary>
/// <param name="Power">The spread is σ to this power, which is 1 or −1.</param>
public sealed record Spread(string Name, int Power)
{
    /// <summary>From σ to the spread, and equally from the spread to σ.</summary>
    public double Convert(double value) => Power == 1 ? value : 1 / value;
}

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

    /// <summary>The families whose likelihoods can be ranked against each other.</summary>
    public static IReadOnlyList<LifeFamily> Continuous { get; } = [Exponential, Weibull, Lognormal];

    public bool HasConstantHazard => Spread is null;
}
