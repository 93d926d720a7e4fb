using System.Text.Json.Serialization;
using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Plans.Steps;

/// <summary>The best step-stress plans.</summary>
/// <param name="Plans">In the order of <c>criteria</c>.</param>
public sealed record StepPlansResponse(StepPlanAnswer[] Plans) : Response
{
    /// <summary>With <c>optimizeLevels</c>: the guess in a form that holds at the levels chosen, for later requests. Left out for a geometric life.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LifeRequest? PlanningValues { get; init; }
}
