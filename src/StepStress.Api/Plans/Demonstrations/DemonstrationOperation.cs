using StepStress.Api.Pipeline;
using StepStress.Core.Numerics;

namespace StepStress.Api.Plans.Demonstrations;

internal sealed class DemonstrationOperation()
    : Operation<DemonstrationRequest, DemonstrationResponse>(new DemonstrationValidator().Check, request => request.WithDefaults(), DemonstrationReport.Of)
{
    public override bool IsSlow(DemonstrationRequest request) => request.UseProfile is not null;

    public override Job<DemonstrationResponse> Prepare(DemonstrationRequest request, CancellationToken cancellation)
    {
        var demonstration = request.ToDemonstration();
        var (plan, warnings) = request.Units is { } units ? demonstration.WithUnits(units) : demonstration.WithEndTime(request.EndTime!.Value);
        var acceleration = Stable.Finite(plan.AccelerationFactor);
        return Done(
            new(plan.Units, plan.EndTime, request.AllowedFailures!.Value, acceleration, plan.AchievedConfidence, plan.PassProbabilities) { Warnings = warnings }
        );
    }
}
