using StepStress.Core.Inference.Checks;
using StepStress.Core.Inference.Estimates;
using StepStress.Core.Inference.Groups;
using StepStress.Core.Inference.Regression;
using StepStress.Core.Inference.Steps;
using StepStress.Core.Life;
using StepStress.Core.Likelihood;

namespace StepStress.Core.Inference;

/// <summary>What the results of a test say.</summary>
/// <param name="Family">The one given, or the best of those given.</param>
/// <param name="Ranking">Best first; empty for the stages alone, and where nothing failed.</param>
public sealed record Findings(TestResults Results, FitQuestion Question, LifeFamily Family, RankedFit[] Ranking)
{
    public LineFit? Fit => Ranking.Length == 0 ? null : Ranking[0].Fit;

    /// <summary>For each stage; null unless the hazard is constant.</summary>
    public Estimate?[]? MeanLives { get; init; }

    /// <summary>Of the fit; or where nothing failed, the limits that exist.</summary>
    public LineEstimates? Estimates { get; init; }

    /// <summary>Where units failed but the likelihood has no maximum: the limits of each quantile in use.</summary>
    public QuantileLimits[]? LimitsAtUse { get; init; }

    public LifeRatioTest? LifeRatioTest { get; init; }

    public (Check CommonShape, Check Line)? Checks { get; init; }

    public CauseFit[] Causes { get; init; } = [];

    /// <summary>Null if there are no causes, or one has no estimate.</summary>
    public UseEstimates? AllCauses { get; init; }

    /// <summary>The stress at which the first of all causes allows the required life.</summary>
    public Estimate? AllowedByAllCauses { get; init; }

    /// <summary>Where there is no maximum, its likelihood limits alone.</summary>
    public Estimate? AllowedStress { get; init; }

    public GroupComparison? Groups { get; init; }

    /// <summary>Where the fitted hazard falls steeply: the fit in which only a share of the units can fail.</summary>
    public LineFit? LimitedRival { get; init; }

    /// <summary>False where the test cannot be simulated from its rows, as resampling and exact limits need.</summary>
    public bool CanBeRerun => Analysis.CanRerun(Results, Question);

    /// <summary>True if life falls as each stress rises, from every tested condition.</summary>
    public bool ShortensLife { get; init; }

    /// <summary>The terms that were at their use value throughout, so that their slopes have no bearing.</summary>
    public int[] UnneededTerms { get; init; } = [];

    /// <summary>An exponential fit is held against the Weibull, even if it was asked for alone.</summary>
    public LineFit? WeibullRival { get; init; }
}
