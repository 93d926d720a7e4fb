namespace StepStress.Core.Planning.Demonstrations;

/// <summary>A pass-or-fail test.</summary>
/// <param name="AccelerationFactor">The time in use that the whole test stands for, over its length.</param>
/// <param name="RunningOn">After one failure more than is allowed.</param>
public sealed record DemonstrationPlan(
    int Units,
    double EndTime,
    double AccelerationFactor,
    double AchievedConfidence,
    PassProbability[] PassProbabilities,
    RunningOn? RunningOn
);
