using StepStress.Api.Pipeline;

namespace StepStress.Api.Plans.Constant;

/// <summary>The figures of the caller's constant-stress plan.</summary>
/// <param name="Plan">The plan as given.</param>
public sealed record ConstantEvaluationResponse(ConstantPlanAnswer Plan) : Response;
