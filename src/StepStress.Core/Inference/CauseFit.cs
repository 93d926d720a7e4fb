using StepStress.Core.Inference.Estimates;
using StepStress.Core.Inference.Regression;

namespace StepStress.Core.Inference;

/// <summary>One cause of failure, fitted with the others' failures as censored. The fit and the estimates are null if there is no maximum.</summary>
public sealed record CauseFit(string Cause, int Failures, LineFit? Fit, LineEstimates? Estimates, NoMaximum? WhyNot)
{
    /// <summary>In place of the estimates, where there is no maximum.</summary>
    public QuantileLimits[]? LimitsAtUse { get; init; }
}
