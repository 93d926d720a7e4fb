using StepStress.Api.Pipeline;

namespace StepStress.Api.Plans.Profiles;

/// <summary>The figures of the caller's test on profiles.</summary>
/// <param name="Plan">The test as given.</param>
public sealed record ProfileEvaluationResponse(ProfilePlanAnswer Plan) : Response;
