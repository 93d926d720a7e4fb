using StepStress.Api.Fits;
using StepStress.Api.Pipeline;
using StepStress.Core.Inference;
using StepStress.Core.Studies;

namespace StepStress.Api.Studies;

internal static class StudyRoutes
{
    public static RouteGroupBuilder MapStudies(this RouteGroupBuilder v1)
    {
        var studies = v1.MapGroup("/studies").WithTags("Studies");
        studies.MapOperation("/sensitivity", "studySensitivity", new Vary()).WithSummary("How the best plan moves as one number varies");
        studies.MapOperation("/robustness", "studyRobustness", new Replan()).WithSummary("How far the best plan moves when it rests on estimates");
        studies.MapOperation("/coverage", "studyCoverage", new Cover()).WithSummary("How often each interval holds the true mean life");
        studies
            .MapOperation("/simulation", "studySimulation", new SimulationOperation())
            .WithSummary("What many runs of a plan deliver, beside what theory promises");
        return v1;
    }

    private sealed class Vary()
        : StudyOperation<SensitivityRequest, SensitivityResponse>(
            new SensitivityValidator(),
            request => request with { Plan = request.Plan.WithDefaults() },
            SensitivityReport.Of
        )
    {
        public override Job<SensitivityResponse> Prepare(SensitivityRequest request)
        {
            var variation = new Variation(request.Plan);
            var study = Sensitivity.Prepare(
                request.Plan.ToProblem(),
                Array.ConvertAll(request.Values, value => variation.With(request.Parameter, value).ToProblem())
            );
            return JobOf(study, "values", "fewer criteria or levels", (plans, warnings) =>
                new([.. request.Values.Zip(plans, (value, found) => new SensitivityPoint(value, found))]) { Warnings = warnings }
            );
        }
    }

    private sealed class Replan()
        : StudyOperation<RobustnessRequest, RobustnessResponse>(
            new RobustnessValidator(),
            request => request with { Plan = request.Plan.WithDefaults(), Replicates = request.Replicates ?? 10_000, Seed = request.Seed ?? 0 },
            RobustnessReport.Of
        )
    {
        public override Job<RobustnessResponse> Prepare(RobustnessRequest request) =>
            JobOf(
                Robustness.Prepare(request.Plan.ToProblem(), request.Replicates!.Value, request.Seed!.Value),
                "replicates",
                "fewer criteria, levels or units",
                (results, warnings) => new(results, request.Replicates.Value) { Warnings = warnings }
            );
    }

    private sealed class Cover()
        : StudyOperation<CoverageRequest, CoverageResponse>(
            new CoverageValidator(),
            request =>
                request with
                {
                    Test = request.Test.WithDefaults(),
                    Intervals = request.Methods,
                    Replicates = request.Replicates ?? 1000,
                    BootstrapSamples = request.BootstrapSamples ?? IntervalOptions.UsualResamples,
                    Seed = request.Seed ?? 0,
                },
            CoverageReport.Of
        )
    {
        public override Job<CoverageResponse> Prepare(CoverageRequest request)
        {
            var options = new IntervalOptions(
                request.Methods,
                request.Test.Confidence!.Value,
                Sides.Two,
                request.BootstrapSamples!.Value,
                request.Seed!.Value
            );
            return JobOf(
                Coverage.Prepare(request.Test.ToDesign(), options, request.Replicates!.Value),
                "replicates",
                "fewer bootstrapSamples or units, or intervals without exact",
                (result, warnings) =>
                    new(result.Steps, options.Confidence, request.Replicates.Value, result.Redrawn)
                    {
                        Warnings = [.. warnings, .. UnusedSettings.OfBootstrap(options with { Seed = 0 })],
                    }
            );
        }
    }
}
