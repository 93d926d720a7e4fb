using System.Text.Json.Serialization;
using StepStress.Api.Scenarios;
using StepStress.Core.Numerics;
using StepStress.Core.Planning;
using StepStress.Core.Planning.Outlook;

namespace StepStress.Api.Plans.Steps;

/// <summary>A step-stress plan.</summary>
public sealed record StepPlanAnswer : PlanAnswer
{
    /// <summary>When to change the stress, in time from the start of the test. A geometric plan changes after that cycle.</summary>
    [JsonPropertyOrder(-1)]
    public double[]? ChangeTimes { get; set; }

    /// <summary>When the test ends, in time from its start; null if failures end it.</summary>
    [JsonPropertyOrder(-1)]
    public double? EndTime { get; set; }

    /// <summary>One for each level.</summary>
    [JsonPropertyOrder(1)]
    public PlannedStep[]? Steps { get; set; }

    /// <summary>The criterion's other local optima, best first.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OtherOptimum[]? OtherOptima { get; set; }

    /// <summary>With <c>conditionOnLastStep</c>: the chance, from 0 to 1, that the last step is reached.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? LastStepProbability { get; set; }

    /// <summary>With <c>conditionOnLastStep</c>: this optimum's value over the unconditional optimum's; above 0.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ValueOverUnconditional { get; set; }

    /// <summary>For two steps without withdrawals.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public NonExistence? NonExistence { get; set; }

    internal static StepPlanAnswer Of(Plan plan, ScenarioRequest request)
    {
        var answer = new StepPlanAnswer
        {
            ChangeTimes = plan.Times.ChangeTimes,
            EndTime = Stable.Finite(plan.Times.EndTime),
            Steps = Array.ConvertAll(plan.Stages, PlannedStep.Of),
            OtherOptima = plan.OtherOptima,
            LastStepProbability = plan.LastStepProbability,
            ValueOverUnconditional = plan.ValueOverUnconditional,
            NonExistence = plan.NonExistence,
        };
        answer.Take(plan, request);
        return answer;
    }

    internal static StepPlanAnswer Of(Best best, ScenarioRequest request)
    {
        var answer = best.Plan is { } plan ? Of(plan, request) : new();
        answer.Take(best);
        return answer;
    }
}
