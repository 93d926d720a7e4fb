using System.Text.Json.Serialization;
using StepStress.Api.Plans.Constant;
using StepStress.Api.Plans.Steps;
using StepStress.Core.Planning;
using StepStress.Core.Planning.Criteria;

namespace StepStress.Api.Plans.Comparisons;

/// <summary>The kinds of plan under one criterion.</summary>
/// <param name="Criterion">What all are best at.</param>
/// <param name="StepStress">The best step-stress plan.</param>
/// <param name="ConstantStress">The best plan with a chamber for each level. Each runs to the fixed end, or with equal steps for one step's duration.</param>
/// <param name="Efficiency">Of the step-stress plan against that, per unit, or under a budget for the whole test; above 1 favours step-stress.</param>
/// <param name="OneChamber">With a fixed end: the best plan whose levels run one after another by then.</param>
/// <param name="OneChamberEfficiency">Of the step-stress plan against that one.</param>
public sealed record ComparedPlans(
    CriterionName Criterion,
    StepPlanAnswer StepStress,
    ConstantPlanAnswer ConstantStress,
    double? Efficiency,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] ConstantPlanAnswer? OneChamber,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? OneChamberEfficiency
)
{
    internal static ComparedPlans Of(Comparison comparison, StepPlanRequest request) =>
        new(
            comparison.StepStress.Criterion,
            StepPlanAnswer.Of(comparison.StepStress, request),
            ConstantPlanAnswer.Of(comparison.ConstantStress, request),
            comparison.Efficiency,
            comparison.OneChamber is { } inTurn ? ConstantPlanAnswer.Of(inTurn, request) : null,
            comparison.OneChamberEfficiency
        );
}
