using StepStress.Api.Pipeline;
using StepStress.Core.Numerics;

namespace StepStress.Api.Plans.Demonstrations;

internal sealed class DemonstrationOperation()
    : Operation<DemonstrationRequest, DemonstrationResponse>(
        new DemonstrationValidator().Check,
        request => request.WithDefaults(),
        DemonstrationReport.Of
    )
{
    public override Job<DemonstrationResponse> Prepare(DemonstrationRequest request)
    {
        var demonstration = request.ToDemonstration();
        var allowed = request.AllowedFailures!.Value;
        var (plan, warnings) = request.Units is { } units
            ? demonstration.WithUnits(units, allowed)
            : demonstration.WithEndTime(request.EndTime!.Value, allowed);
        var response = new DemonstrationResponse(
            plan.Units,
            plan.EndTime,
            allowed,
            Stable.Finite(plan.AccelerationFactor),
            plan.AchievedConfidence,
            plan.PassProbabilities,
            plan.RunningOn
        )
        {
            Warnings = warnings,
        };
        return Done(response);
    }
}
