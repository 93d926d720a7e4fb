using StepStress.Core.Life;

namespace StepStress.Api.Scenarios;

/// <summary>A family of life distributions. <c>geometric</c> counts whole cycles; <c>best</c> is for fits only, and picks by AIC.</summary>
public enum Distribution
{
    Geometric,
    Exponential,
    Weibull,
    Lognormal,
    Best,
    Loglogistic,
}

/// <summary>Ties the contract's names to the core's families.</summary>
internal static class Distributions
{
    private static readonly Dictionary<Distribution, LifeFamily> Families = new()
    {
        [Distribution.Geometric] = LifeFamily.Geometric,
        [Distribution.Exponential] = LifeFamily.Exponential,
        [Distribution.Weibull] = LifeFamily.Weibull,
        [Distribution.Lognormal] = LifeFamily.Lognormal,
        [Distribution.Loglogistic] = LifeFamily.Loglogistic,
    };

    public static LifeFamily Family(this Distribution distribution) => Families[distribution];

    public static Distribution Name(this LifeFamily family) => Families.First(pair => pair.Value == family).Key;

    public static ILifeKind Kind(this Distribution distribution) =>
        distribution == Distribution.Geometric ? GeometricLife.Instance : ContinuousLife.Instance;
}
