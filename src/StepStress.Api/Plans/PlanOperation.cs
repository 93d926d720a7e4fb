using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Api.Scenarios;
using StepStress.Core.Numerics;
using StepStress.Core.Planning;

namespace StepStress.Api.Plans;

/// <summary>A route that searches among plans. A plain search is done at once; one with layers round it is counted first, and held to the budget.</summary>
internal abstract class PlanOperation<TRequest, TResponse>(
    RequestValidator<TRequest> validator,
    Func<TRequest, TRequest> withDefaults,
    Func<TRequest, TResponse, Report> describe
) : Operation<TRequest, TResponse>(validator.Check, withDefaults, describe)
    where TRequest : ScenarioRequest
    where TResponse : Response
{
    public override RouteContract Contract => base.Contract with { Formats = [.. base.Contract.Formats, Format.Events] };

    /// <param name="problems">Those that the work solves; none if it is plain.</param>
    protected static Job<TResponse> JobOf(TRequest request, IEnumerable<PlanProblem> problems, Func<Workers, TResponse> run, CancellationToken cancellation)
    {
        if (!problems.Any())
        {
            return Done(run(new(1, null, cancellation)));
        }

        const string Advice = "Ask for one criterion, or use fewer levels, inspections, ranges or free choices.";
        var path = request.Uncertainty is null ? "criteria" : "uncertainty";
        return new(problems.Sum(problem => Planner.Seconds(problem, cancellation)), run, _ => (path, Advice));
    }
}
