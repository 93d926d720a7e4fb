namespace StepStress.Core.Likelihood;

/// <summary>What happened in one arm.</summary>
/// <param name="Latest">The time of its last row.</param>
public readonly record struct ArmTotals(int Units, int Failures, double Latest);
