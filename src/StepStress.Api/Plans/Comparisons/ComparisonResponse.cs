using StepStress.Api.Pipeline;

namespace StepStress.Api.Plans.Comparisons;

/// <summary>Step-stress against constant stress.</summary>
/// <param name="Comparisons">In the order of <c>criteria</c>.</param>
public sealed record ComparisonResponse(ComparedPlans[] Comparisons) : Response;
