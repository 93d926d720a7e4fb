using System.Text.Json.Serialization;
using StepStress.Core.Inference;

namespace StepStress.Api.Fits.Responses;

/// <summary>One step of the results.</summary>
/// <param name="Start">In time from the start of the test.</param>
/// <param name="End">In time from the start of the test; null for the last step if the test has no end in it.</param>
/// <param name="AtRisk">Units on test at the start of the step.</param>
/// <param name="Failures">Units that failed, or were found failed, in it.</param>
/// <param name="TimeOnTest">All units' time in it; null where an inspection leaves that unknown.</param>
/// <param name="MeanLife">Geometric and exponential: from this step alone, in time. Null without a failure or a time on test.</param>
/// <param name="AccelerationFactor">The fitted life at use over that in this step, without unit. Null without a life at use.</param>
public sealed record FittedStep(
    double Start,
    double? End,
    int AtRisk,
    int Failures,
    double? TimeOnTest,
    Estimate? MeanLife,
    Estimate? AccelerationFactor
)
{
    /// <summary>In the request's unit; null without <c>stress</c>.</summary>
    public double? Stress => Stresses is [var first, ..] ? first : null;

    /// <summary>With <c>stresses</c>, in place of <c>stress</c>: one for each, in its unit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Stresses { get; init; }
}
