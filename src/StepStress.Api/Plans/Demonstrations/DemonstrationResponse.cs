using StepStress.Api.Pipeline;
using StepStress.Core.Planning.Demonstrations;

namespace StepStress.Api.Plans.Demonstrations;

/// <summary>A pass-or-fail test.</summary>
/// <param name="Units">To put on test.</param>
/// <param name="EndTime">How long to test each, in time.</param>
/// <param name="AllowedFailures">The test is passed with at most so many.</param>
/// <param name="AccelerationFactor">The time in use that the whole test stands for, over its length; null if too large for a number.</param>
/// <param name="AchievedConfidence">At least that asked for, since units come whole.</param>
/// <param name="PassProbabilities">For a product 1, 1.5, 2, 3, 5 and 10 times as long-lived as required.</param>
/// <param name="RunningOn">After one failure more than is allowed; null if no longer test would pass then.</param>
public sealed record DemonstrationResponse(
    int Units,
    double EndTime,
    int AllowedFailures,
    double? AccelerationFactor,
    double AchievedConfidence,
    PassProbability[] PassProbabilities,
    RunningOn? RunningOn
) : Response;
