namespace StepStress.Core.Planning.Demonstrations;

/// <summary>What a finished pass-or-fail test shows.</summary>
/// <param name="DemonstratedLife">The longest time of a requirement that these results would pass.</param>
/// <param name="EndTimeNeeded">The shortest test that passes with this many failures.</param>
/// <param name="RunningOn">Null if the test is passed.</param>
public sealed record DemonstrationResult(
    bool Demonstrated,
    double AchievedConfidence,
    double? DemonstratedLife,
    double? EndTimeNeeded,
    double AccelerationFactor,
    RunningOn? RunningOn
);
