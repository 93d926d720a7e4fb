using StepStress.Api.Pipeline;
using StepStress.Core;
using StepStress.Core.Inference;
using StepStress.Core.Planning;
using StepStress.Core.Studies;

namespace StepStress.Api.Studies;

internal sealed class SimulationOperation()
    : StudyOperation<SimulationRequest, SimulationResponse>(new SimulationValidator(), request => request.WithDefaults(), SimulationReport.Of)
{
    public override Job<SimulationResponse> Prepare(SimulationRequest request)
    {
        var replicates = request.Replicates!.Value;
        var options = new IntervalOptions(request.Intervals!, request.Scenario.Confidence!.Value, Sides.Two, request.BootstrapSamples!.Value, request.Seed!.Value);
        var otherwise = request.IsCalibrated ? "fewer units or bootstrapSamples" : "fewer units";
        SimulationResponse Respond(SimulationResult result, List<Warning> warnings) =>
            SimulationResponse.Of(request, result, [.. warnings, .. UnusedSettings(request)]);

        if (request.Plan is { } plan)
        {
            var replanning = ReplanningStudy.Prepare(plan.ToProblem(), request.ReplanAt!, replicates, options);
            return JobOf(replanning, "replicates", $"fewer times in replanAt, or {otherwise}", (both, warnings) =>
                Respond(both.Replanned, warnings) with { FixedPlan = both.Fixed });
        }

        var test = request.Test!;
        var design = test.AsSteps?.ToDesign() ?? test.AsLevels?.ToDesign() ?? test.AsProfiles!.ToDesign();
        var evaluated = Planner.Describe(design);
        var study = Simulation.Prepare(evaluated, replicates, options.Seed, options.Methods, options.Resamples);
        return JobOf(study, "replicates", otherwise, Respond);
    }

    private static Warning[] UnusedSettings(SimulationRequest request) =>
        request.IsCalibrated || request.BootstrapSamples == IntervalOptions.UsualCalibrations
            ? []
            : [new("setting-unused", "Only calibrated resamples, so bootstrapSamples has no effect. Add calibrated to intervals.")];
}
