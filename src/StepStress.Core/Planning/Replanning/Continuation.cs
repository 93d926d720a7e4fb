using StepStress.Core.Life;

namespace StepStress.Core.Planning.Replanning;

/// <summary>What to do now with a running test, and what its results so far say.</summary>
/// <param name="ChangeTimes">For the whole test: those made, then those planned.</param>
/// <param name="Failures">So far, in each step; as are <paramref name="ExpectedFailures"/> still to come.</param>
/// <param name="OriginalChangeTimes">As planned before the test; null if there was no such plan.</param>

/// <param name="BoundsRatio">What the finished test will give.</param>
public sealed record Continuation(
    Advice Advice,
    Condition[] Levels,
    double[] ChangeTimes,
    double AverageEfficiency,
    int Running,
    int[] Failures,
    double[] ExpectedFailures,
    double[] WithdrawShares,
    double[]? OriginalChangeTimes,
    double? OriginalEfficiency,
    PosteriorSummary Posterior,
    Quantiles BoundsRatio,
    ForecastPoint[] Forecast
);
