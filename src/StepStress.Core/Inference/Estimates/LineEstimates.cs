namespace StepStress.Core.Inference.Estimates;

/// <summary>Everything estimated from a fitted line.</summary>
/// <param name="Intercept">Null if a slope is.</param>
/// <param name="Slopes">For each term; null for one that was at its use value throughout, and so is neither known nor needed.</param>
/// <param name="AtUse">Null where a linear hazard is not positive at the use stress.</param>
/// <param name="AccelerationFactors">For each stage that was asked about.</param>
public sealed record LineEstimates(Estimate? Intercept, Estimate?[] Slopes, Estimate? Spread, UseEstimates? AtUse, Estimate?[] AccelerationFactors)
{
    public Estimate? ShareAtRisk { get; init; }

    /// <summary>True if the likelihood limits of that share reach 1.</summary>
    public bool MayAllFail { get; init; }

    /// <summary>Null if no life was required, or no stress gives it.</summary>
    public Estimate? AllowedStress { get; init; }

    /// <summary>The share of bootstrap resamples that gave no estimate.</summary>
    public double RedrawnShare { get; init; }

    /// <summary>The very intervals, among those above, in which a limit lies beyond the reach of the arithmetic.</summary>
    public IReadOnlyList<Interval> OutOfReach { get; init; } = [];
}
