using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Core;
using StepStress.Core.Numerics;
using StepStress.Core.Planning;
using StepStress.Core.Studies;

namespace StepStress.Api.Studies;

/// <summary>A route that repeats work many times, in the lane of studies.</summary>
internal abstract class StudyOperation<TRequest, TResponse>(
    RequestValidator<TRequest> validator,
    Func<TRequest, TRequest> withDefaults,
    Func<TRequest, TResponse, Report> describe
) : Operation<TRequest, TResponse>(validator.Check, withDefaults, describe)
    where TResponse : Response
{
    public override RouteContract Contract => base.Contract with { Formats = [.. base.Contract.Formats, Format.Events], IsStudy = true };

    /// <param name="path">The field that sets how often the work is repeated.</param>
    /// <param name="otherwise">What else would make it cheaper.</param>
    protected static Job<TResponse> JobOf<TResult>(
        Study<Warned<TResult>> study,
        string path,
        string otherwise,
        Func<TResult, List<Warning>, TResponse> respond
    )
    {
        TResponse Run(Workers workers)
        {
            var (result, warnings) = study.Run(workers);
            return respond(result, warnings);
        }

        (string, string) Lower(double share)
        {
            // The pace varies a little from run to run.
            var most = Math.Floor(0.8 * share * study.Repeats);
            return (path, most >= 1 ? $"Lower {path} to {most:0} or fewer, or use {otherwise}." : $"Use {otherwise}.");
        }

        return new(Run) { Lower = Lower, Memory = study.Memory };
    }
}
