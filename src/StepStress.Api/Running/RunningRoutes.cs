using StepStress.Api.Pipeline;
using StepStress.Api.Uploads;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Replanning;

namespace StepStress.Api.Running;

internal static class RunningRoutes
{
    public static RouteGroupBuilder MapRunningTests(this RouteGroupBuilder v1)
    {
        var plans = v1.MapGroup("/plans").WithTags("Plans");
        plans.MapOperation("/continuation", "planContinuation", new Advise()).WithSummary("What to do now with a test that is running");
        plans.MapOperation("/continuation/upload", "planContinuationUpload", new AdviseOnFile()).WithSummary("The same, with the results so far in a file");
        return v1;
    }

    private class Advise()
        : Operation<ContinuationRequest, ContinuationResponse>(ContinuationValidator.Instance.Check, request => request.WithDefaults(), ContinuationReport.Of)
    {
        public override RouteContract Contract => base.Contract with { Formats = [.. base.Contract.Formats, Format.Events] };

        public override Job<ContinuationResponse> Prepare(ContinuationRequest request)
        {
            var problem = request.Plan.ToProblem().ForFirstCriterion();
            var rows = request.ToRows();
            ContinuationResponse Run(Workers workers)
            {
                var replanner = new Replanner(problem, workers.Part(0, 2));
                return ContinuationResponse.Of(request, replanner.Advise(request.Now, request.ChangeTimes!, rows, workers.Part(1, 2)));
            }

            const string Advice = "Use fewer levels, inspections, ranges or choices, or group equal rows with count.";
            return new(Run) { Lower = _ => ("plan.uncertainty", Advice) };
        }
    }

    private sealed class AdviseOnFile : Advise
    {
        public override UploadForm<ContinuationRequest> Form { get; } = new(typeof(ContinuationDesignRequest), ContinuationUpload.Read);

        public override byte[] Hash(ContinuationRequest request) => request.Reading!.HashWith(base.Hash(request));
    }
}
