using StepStress.Api.Pipeline;
using StepStress.Core.Numerics;

namespace StepStress.Api.Plans.Demonstrations;

internal sealed class DemonstrationEvaluationOperation()
    : Operation<DemonstrationEvaluationRequest, DemonstrationEvaluationResponse>(
        new DemonstrationEvaluationValidator().Check,
        request => request.WithDefaults(),
        DemonstrationEvaluationReport.Of
    )
{
    public override Job<DemonstrationEvaluationResponse> Prepare(DemonstrationEvaluationRequest request)
    {
        var (result, warnings) = request.ToDemonstration().Evaluate(request.Units, request.EndTime, request.Failures);
        var response = new DemonstrationEvaluationResponse(
            result.Demonstrated,
            result.AchievedConfidence,
            result.DemonstratedLife,
            result.EndTimeNeeded,
            Stable.Finite(result.AccelerationFactor),
            result.RunningOn
        )
        {
            Warnings = warnings,
        };
        return Done(response);
    }
}
