using System.Text.Json.Serialization;
using StepStress.Api.Scenarios;
using StepStress.Core.Planning;

namespace StepStress.Api.Plans;

/// <summary>The fields that every constant-stress request has.</summary>
public abstract record ConstantScenarioRequest : ScenarioRequest
{
    protected ConstantScenarioRequest() { }

    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    protected ConstantScenarioRequest(ScenarioRequest scenario, double[]? endTimes)
        : base(scenario) => EndTimes = endTimes;

    /// <summary>When the levels end, in time from 1e-30 to 1e30: one for all, or one for each level of the plan. Left out, they run to failure.</summary>
    public double[]? EndTimes { get; init; }

    internal virtual int PlannedLevels => LevelCount;

    internal double[] EndTimeOfEachLevel => EndTimes ?? [.. Enumerable.Repeat(double.PositiveInfinity, PlannedLevels)];

    internal override ConstantScenarioRequest WithDefaults() =>
        (ConstantScenarioRequest)base.WithDefaults() with
        {
            EndTimes = EndTimes is [var shared] ? [.. Enumerable.Repeat(shared, PlannedLevels)] : EndTimes,
        };
}

/// <summary>Asks for the best allocation of units to constant stresses.</summary>
public sealed record ConstantPlanRequest : ConstantScenarioRequest
{
    /// <summary>Units on test, from 2 to 1,000,000; or give <c>targetBoundsRatio</c>.</summary>
    [JsonPropertyOrder(-2)]
    public int? Units { get; init; }

    /// <summary>Instead of <c>units</c>: each plan gets the fewest units whose <c>precision.boundsRatio</c> is no larger. Above 1, up to 1e6.</summary>
    public double? TargetBoundsRatio { get; init; }

    /// <summary>The least share of the units for each level of the plan: from 0, and adding up to at most 1. Not with <c>fourTwoOne</c>.</summary>
    public double[]? MinAllocations { get; init; }

    /// <summary>Also frees the lowest level, between the first and last of <c>stress.levels</c>.</summary>
    public LevelPlan? OptimizeLevels { get; init; }

    /// <summary>With <c>compromise</c>: the share of the units at the middle level, from 0.001 to 0.9. Default 0.2.</summary>
    public double? MiddleShare { get; init; }

    internal override int PlannedLevels => ConstantProblem.LevelCount(OptimizeLevels, LevelCount);

    internal override ConstantPlanRequest WithDefaults() =>
        (ConstantPlanRequest)base.WithDefaults() with
        {
            MinAllocations = MinAllocations ?? (OptimizeLevels == LevelPlan.FourTwoOne ? null : new double[PlannedLevels]),
            MiddleShare = MiddleShare ?? (OptimizeLevels == LevelPlan.Compromise ? 0.2 : null),
        };

    internal ConstantProblem ToProblem() =>
        new(
            ToScenario(Units ?? 2),
            EndTimeOfEachLevel,
            MinAllocations ?? new double[PlannedLevels],
            Criteria!,
            OptimizeLevels,
            MiddleShare ?? 0,
            TargetBoundsRatio
        );
}

/// <summary>Asks for the figures of a constant-stress plan that the caller gives.</summary>
public sealed record ConstantEvaluationRequest : ConstantScenarioRequest
{
    public ConstantEvaluationRequest() { }

    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    internal ConstantEvaluationRequest(ScenarioRequest scenario, int[] allocatedUnits, double[]? endTimes)
        : base(scenario, endTimes) => AllocatedUnits = allocatedUnits;

    /// <summary>The units at each level: from 0, and adding up to between 2 and 1,000,000.</summary>
    public required int[] AllocatedUnits { get; init; }

    internal override ConstantEvaluationRequest WithDefaults() => (ConstantEvaluationRequest)base.WithDefaults();

    internal Scenario ToScenario() => ToScenario(AllocatedUnits.Sum());
}
