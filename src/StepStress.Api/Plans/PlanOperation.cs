using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Api.Scenarios;
using StepStress.Core.Numerics;

namespace StepStress.Api.Plans;

/// <summary>A route that searches among plans.</summary>
internal abstract class PlanOperation<TRequest, TResponse>(
    RequestValidator<TRequest> validator,
    Func<TRequest, TRequest> withDefaults,
    Func<TRequest, TResponse, Report> describe
) : Operation<TRequest, TResponse>(validator.Check, withDefaults, describe)
    where TRequest : ScenarioRequest
    where TResponse : Response
{
    public override RouteContract Contract => base.Contract with { Formats = [.. base.Contract.Formats, Format.Events] };

    protected static Job<TResponse> JobOf(TRequest request, Func<Workers, TResponse> run)
    {
        var hasSeveralCriteria = request.Criteria?.Length > 1;
        var path = request.Uncertainty is not null ? "uncertainty" : (hasSeveralCriteria ? "criteria" : "$");
        var criteria = hasSeveralCriteria ? "criteria, " : "";
        return new(run) { Lower = _ => (path, $"Use fewer {criteria}levels, inspections, ranges or free choices.") };
    }
}
