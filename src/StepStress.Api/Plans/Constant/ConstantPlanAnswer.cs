using System.Text.Json.Serialization;
using StepStress.Api.Scenarios;
using StepStress.Core.Numerics;
using StepStress.Core.Planning;

namespace StepStress.Api.Plans.Constant;

/// <summary>A constant-stress plan. The value, criteria, precision and matrices belong to the shares.</summary>
public sealed record ConstantPlanAnswer : PlanAnswer
{
    /// <summary>The share of the units at each level, from 0 to 1.</summary>
    [JsonPropertyOrder(-1)]
    public double[]? Allocations { get; set; }

    /// <summary>Each level, with the best whole numbers of units.</summary>
    [JsonPropertyOrder(-1)]
    public PlannedLevel[]? Levels { get; set; }

    /// <summary>The expected time if the levels take turns in one chamber.</summary>
    [JsonPropertyOrder(1)]
    public double? ExpectedSequentialDuration { get; set; }

    /// <summary>With free conditions: a floor under the shares' efficiency among all conditions in the ranges, from the equivalence theorem.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? EfficiencyBound { get; set; }

    internal static ConstantPlanAnswer Of(Plan plan, ScenarioRequest request)
    {
        var answer = new ConstantPlanAnswer
        {
            Allocations = plan.Shares,
            Levels = Array.ConvertAll(plan.Stages, stage => PlannedLevel.Of(plan, stage)),
            ExpectedSequentialDuration = Stable.Finite(plan.ExpectedSequentialDuration),
            EfficiencyBound = plan.EfficiencyBound,
        };
        answer.Take(plan, request);
        return answer;
    }

    internal static ConstantPlanAnswer Of(Best best, ScenarioRequest request)
    {
        var answer = best.Plan is { } plan ? Of(plan, request) : new();
        answer.Take(best);
        return answer;
    }
}
