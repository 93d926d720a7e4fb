using StepStress.Api.Pipeline;
using StepStress.Core.Planning.Demonstrations;

namespace StepStress.Api.Plans.Demonstrations;

/// <summary>What a finished pass-or-fail test shows.</summary>
/// <param name="Demonstrated">True if the results show the requirement with the confidence asked for.</param>
/// <param name="AchievedConfidence">The confidence, from 0 to 1, with which they do show it.</param>
/// <param name="DemonstratedLife">
/// The requirement's time, or the mean life, that they show with the confidence asked for; for a failure rate, 1 over
/// that rate. Null if every unit failed, or if it is unbounded.
/// </param>
/// <param name="EndTimeNeeded">The shortest test that passes with this many failures; null if none does.</param>
/// <param name="AccelerationFactor">
/// The time in use that the whole test stands for, over its length; null if too large for a number.
/// </param>
/// <param name="RunningOn">Of a test that is not passed, to <c>endTimeNeeded</c>; otherwise null.</param>
public sealed record DemonstrationEvaluationResponse(
    bool Demonstrated,
    double AchievedConfidence,
    double? DemonstratedLife,
    double? EndTimeNeeded,
    double? AccelerationFactor,
    RunningOn? RunningOn
) : Response;
