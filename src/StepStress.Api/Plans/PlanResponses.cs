using System.Text.Json.Serialization;
using StepStress.Api.Pipeline;
using StepStress.Core.Numerics;
using StepStress.Core.Planning;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;

namespace StepStress.Api.Plans;

/// <summary>What plans of both kinds have. With the status <c>none</c>, every figure is null.</summary>
public abstract record PlanAnswer
{
    /// <summary>What the plan is best at. An evaluation has none.</summary>
    [JsonPropertyOrder(-2), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CriterionName? Criterion { get; set; }

    /// <summary>Whether it is the best of all plans allowed. An evaluation has none.</summary>
    [JsonPropertyOrder(-2), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PlanStatus? Status { get; set; }

    /// <summary>Unless the status is <c>optimal</c>: what the criterion improves towards, and which floor would help.</summary>
    [JsonPropertyOrder(-2), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Reason { get; set; }

    /// <summary>Units on test, from 2 to 1,000,000.</summary>
    [JsonPropertyOrder(-2)]
    public int? Units { get; set; }

    /// <summary>The value of the plan's own criterion, from 0.</summary>
    public double? Value { get; set; }

    /// <summary>The value of every criterion that applies, by name; null where it is unbounded or has no meaning.</summary>
    public Dictionary<CriterionName, double?>? Criteria { get; set; }

    /// <summary>
    /// This plan under each requested criterion, against that criterion's plan: from 0 to 1 against an <c>optimal</c> one,
    /// null against <c>none</c>. An evaluation is held against the best plan that ends at the same time.
    /// </summary>
    public Dictionary<CriterionName, double?>? Efficiencies { get; set; }

    /// <summary>The expected information from all the units.</summary>
    public ParameterMatrix? FisherMatrix { get; set; }

    /// <summary>Its inverse; null if it is singular.</summary>
    public ParameterMatrix? CovarianceMatrix { get; set; }

    /// <summary>Of the life at use that criterion C aims at.</summary>
    public Precision? Precision { get; set; }

    /// <summary>The expected time until the last unit fails or the test ends. Constant-stress levels run side by side.</summary>
    public double? ExpectedDuration { get; set; }

    private protected void Take<TPlan>(Best<TPlan> best)
        where TPlan : class
    {
        (Criterion, Status, Reason, Efficiencies) = (best.Criterion, best.Status, best.Reason, best.Efficiencies);
        Value = Criteria?[best.Criterion];
    }

    private protected void Take(PlanInformation information) =>
        (Units, Criteria, FisherMatrix, CovarianceMatrix, Precision) = (
            information.Units,
            information.Criteria,
            information.Fisher,
            information.Covariance,
            information.Precision
        );
}

/// <summary>A step-stress plan.</summary>
public sealed record StepPlanAnswer : PlanAnswer
{
    /// <summary>When to change the stress, in time from the start of the test. A geometric plan changes after that cycle.</summary>
    [JsonPropertyOrder(-1)]
    public double[]? ChangeTimes { get; set; }

    /// <summary>When the test ends, in time from its start; null if it runs to failure.</summary>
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

    internal static StepPlanAnswer Of(StepPlan plan)
    {
        var answer = new StepPlanAnswer
        {
            ChangeTimes = plan.Times.ChangeTimes,
            EndTime = Stable.Finite(plan.Times.EndTime),
            ExpectedDuration = Stable.Finite(plan.ExpectedDuration),
            Steps = plan.Steps,
            OtherOptima = plan.OtherOptima,
            LastStepProbability = plan.LastStepProbability,
            ValueOverUnconditional = plan.ValueOverUnconditional,
            NonExistence = plan.NonExistence,
        };
        answer.Take(plan.Information);
        return answer;
    }

    internal static StepPlanAnswer Of(Best<StepPlan> best)
    {
        var answer = best.Plan is { } plan ? Of(plan) : new();
        answer.Take(best);
        return answer;
    }
}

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

    internal static ConstantPlanAnswer Of(ConstantPlan plan)
    {
        var answer = new ConstantPlanAnswer
        {
            Allocations = plan.Allocations,
            Levels = plan.Levels,
            ExpectedDuration = Stable.Finite(plan.ExpectedDuration),
            ExpectedSequentialDuration = Stable.Finite(plan.ExpectedSequentialDuration),
        };
        answer.Take(plan.Information);
        return answer;
    }

    internal static ConstantPlanAnswer Of(Best<ConstantPlan> best)
    {
        var answer = best.Plan is { } plan ? Of(plan) : new();
        answer.Take(best);
        return answer;
    }
}

/// <summary>The two kinds of plan under one criterion.</summary>
/// <param name="Criterion">What both are best at.</param>
/// <param name="StepStress">The best plan with equal steps.</param>
/// <param name="ConstantStress">The best allocation, with each level ending after one step's duration.</param>
/// <param name="Efficiency">Of the step-stress plan against the other, per unit; above 1 favours step-stress.</param>
public sealed record ComparedPlans(CriterionName Criterion, StepPlanAnswer StepStress, ConstantPlanAnswer ConstantStress, double? Efficiency);

/// <summary>The best step-stress plans.</summary>
/// <param name="Plans">In the order of <c>criteria</c>.</param>
public sealed record StepPlansResponse(StepPlanAnswer[] Plans) : Response;

/// <summary>The best constant-stress plans.</summary>
/// <param name="Plans">In the order of <c>criteria</c>.</param>
public sealed record ConstantPlansResponse(ConstantPlanAnswer[] Plans) : Response;

/// <summary>Step-stress against constant stress.</summary>
/// <param name="Comparisons">In the order of <c>criteria</c>.</param>
public sealed record ComparisonResponse(ComparedPlans[] Comparisons) : Response;

/// <summary>The figures of the caller's step-stress plan.</summary>
/// <param name="Plan">The plan as given.</param>
public sealed record StepEvaluationResponse(StepPlanAnswer Plan) : Response;

/// <summary>The figures of the caller's constant-stress plan.</summary>
/// <param name="Plan">The plan as given.</param>
public sealed record ConstantEvaluationResponse(ConstantPlanAnswer Plan) : Response;
