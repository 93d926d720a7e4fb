using StepStress.Core.Planning.Criteria;

namespace StepStress.Core.Planning;

/// <summary>
/// The standard plans whose lowest stress is free. <c>twoLevel</c>: that stress and the highest. <c>compromise</c>: also
/// a level halfway between them on the transformed scale, with a set share. <c>fourTwoOne</c>: the same three levels,
/// with units in the ratio 4:2:1.
/// </summary>
public enum LevelPlan
{
    TwoLevel,
    Compromise,
    FourTwoOne,
}

/// <summary>What to optimize in a constant-stress test.</summary>
/// <param name="EndTimes">One for each level of the plan; +∞ to run to failure.</param>
/// <param name="MinAllocations">One for each level of the plan.</param>
/// <param name="Levels">If given, the lowest stress is free between the scenario's first and last levels.</param>
public sealed record ConstantProblem(
    Scenario Scenario,
    double[] EndTimes,
    double[] MinAllocations,
    IReadOnlyList<CriterionName> Criteria,
    LevelPlan? Levels = null,
    double MiddleShare = 0.2,
    double? TargetBoundsRatio = null
)
{
    public static int LevelCount(LevelPlan? plan, int givenLevels) =>
        plan is null ? givenLevels
        : plan == LevelPlan.TwoLevel ? 2
        : 3;

    /// <summary>The least share of each level, and the levels that may take more.</summary>
    internal (double[] Least, int[] Open) Shares =>
        Levels switch
        {
            LevelPlan.FourTwoOne => ([4.0 / 7, 2.0 / 7, 1.0 / 7], [0, 2]),
            LevelPlan.Compromise => ([MinAllocations[0], MiddleShare, MinAllocations[2]], [0, 2]),
            _ => (MinAllocations, [.. Enumerable.Range(0, MinAllocations.Length)]),
        };
}
