using System.Text.Json.Serialization;
using StepStress.Api.Scenarios;
using StepStress.Core.Life;
using StepStress.Core.Planning;
using StepStress.Core.Planning.Shares;
using StepStress.Core.Planning.Spaces;

namespace StepStress.Api.Plans.Constant;

/// <summary>Asks for the best allocation of units to constant stresses.</summary>
public sealed record ConstantPlanRequest : ConstantScenarioRequest
{
    /// <summary>Units on test, from 2 to 1,000,000; or give <c>targetBoundsRatio</c> or <c>budget</c>.</summary>
    [JsonPropertyOrder(-2)]
    public int? Units { get; init; }

    /// <summary>Instead of <c>units</c>: each plan gets the fewest units whose <c>precision.boundsRatio</c> is no larger. Above 1, up to 1e6.</summary>
    public double? TargetBoundsRatio { get; init; }

    /// <summary>Instead of <c>units</c>, with <c>costs</c>: the units and the end are chosen to fit it. <c>endTimes</c> are then the latest allowed.</summary>
    public double? Budget { get; init; }

    /// <summary>The least share of the units for each level of the plan: from 0, and adding up to at most 1. Not with <c>fourTwoOne</c> or <c>free</c>.</summary>
    public double[]? MinAllocations { get; init; }

    /// <summary>Also chooses the levels, between the first and last of each stress's <c>levels</c>. Several stresses take only <c>free</c>.</summary>
    public LevelPlan? OptimizeLevels { get; init; }

    /// <summary>With <c>compromise</c>: the share of the units at the middle level, from 0.001 to 0.9. Default 0.2.</summary>
    public double? MiddleShare { get; init; }

    internal override int PlannedLevels =>
        OptimizeLevels switch
        {
            null => LevelCount,
            LevelPlan.Free => 1,
            LevelPlan.TwoLevel => 2,
            _ => 3,
        };

    internal override Sizing Sizing => new(Units, TargetBoundsRatio, Budget);

    internal bool HasFreeShares => OptimizeLevels is not (LevelPlan.FourTwoOne or LevelPlan.Free);

    /// <summary>Free conditions lie in a box, whose corners stand for them.</summary>
    internal override Condition[] ConditionsOf(StressSetup setup) =>
        OptimizeLevels == LevelPlan.Free ? setup.Corners : setup.Levels;

    internal override ConstantPlanRequest WithDefaults() =>
        (ConstantPlanRequest)base.WithDefaults() with
        {
            MinAllocations = MinAllocations ?? (HasFreeShares ? new double[PlannedLevels] : null),
            MiddleShare = MiddleShare ?? (OptimizeLevels == LevelPlan.Compromise ? 0.2 : null),
        };

    internal PlanProblem ToProblem()
    {
        var scenario = ToScenario(Units ?? 100);
        if (OptimizeLevels == LevelPlan.Free)
        {
            var anywhere = new FreeConditionSpace(EndTimeOfEachLevel[0]);
            return new(scenario with { Life = scenario.Life.OnItsLine() }, anywhere, Criteria!, TargetBoundsRatio);
        }

        var shares = OptimizeLevels switch
        {
            LevelPlan.FourTwoOne => ShareRules.FourTwoOne,
            LevelPlan.Compromise => ShareRules.Compromise(MiddleShare!.Value, MinAllocations!),
            _ => ShareRules.AtLeast(MinAllocations!),
        };
        return new(scenario, new ConstantSpace(EndTimeOfEachLevel, shares), Criteria!, TargetBoundsRatio)
        {
            FreeLevels = OptimizeLevels is null ? null : PlannedLevels,
        };
    }
}
