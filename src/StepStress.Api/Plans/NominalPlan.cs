using System.Text.Json.Serialization;
using StepStress.Api.Plans.Constant;
using StepStress.Api.Plans.Steps;
using StepStress.Api.Scenarios;
using StepStress.Core.Planning.Arms;
using StepStress.Core.Planning.Robust;
using StepStress.Core.Planning.Steps;

namespace StepStress.Api.Plans;

/// <summary>The plan that trusts the guess, and how it fares across the <c>uncertainty</c>.</summary>
/// <param name="ChangeTimes">Of a step-stress plan, in time from the start of the test.</param>
/// <param name="Allocations">Of a constant-stress plan: the share of the units at each level.</param>
/// <param name="AverageEfficiency">From 0 to 1.</param>
/// <param name="WorstEfficiency">From 0 to 1.</param>
/// <param name="Levels">With <c>optimizeLevels</c>: the stresses of each of its steps or levels.</param>
public sealed record NominalPlan(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double[]? ChangeTimes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double[]? Allocations,
    double AverageEfficiency,
    double WorstEfficiency,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double[][]? Levels
)
{
    internal static NominalPlan Of(NominalDesign nominal, ScenarioRequest request)
    {
        var candidate = nominal.Candidate;
        var choosesLevels = request is StepPlanRequest { OptimizeLevels: not null } or ConstantPlanRequest { OptimizeLevels: not null };
        if (candidate.Design is ArmDesign design)
        {
            var stresses = Array.ConvertAll(design.Arms, arm => arm.Profile.Segments[0].Stresses);
            return new(null, candidate.Plan, nominal.AverageEfficiency, nominal.WorstEfficiency, choosesLevels ? stresses : null);
        }

        var times = Timetable.Of(candidate, ((StepPlanRequest)request).Schedule.ToSchedule());
        var levels = Array.ConvertAll(candidate.Design.Scenario.Levels.Conditions, level => level.Stresses);
        return new(times.ChangeTimes, null, nominal.AverageEfficiency, nominal.WorstEfficiency, choosesLevels ? levels : null);
    }
}
