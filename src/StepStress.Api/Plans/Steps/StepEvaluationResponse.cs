using StepStress.Api.Pipeline;

namespace StepStress.Api.Plans.Steps;

/// <summary>The figures of the caller's step-stress plan.</summary>
/// <param name="Plan">The plan as given.</param>
public sealed record StepEvaluationResponse(StepPlanAnswer Plan) : Response;
