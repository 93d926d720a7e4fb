using StepStress.Api.Pipeline;
using StepStress.Api.Plans.Steps;
using StepStress.Core.Planning.Steps;

namespace StepStress.Api.Plans.Comparisons;

internal sealed class ComparisonValidator : StepPlanValidator
{
    /// <summary>Criterion P has no constant-stress counterpart.</summary>
    protected override bool IsSimple(StepPlanRequest request) => false;

    protected override void CheckOwn(StepPlanRequest request, Faults faults)
    {
        if (
            request.Kind.AllowsContinuous(true, "life.distribution", "a constant-stress plan", faults)
            && faults.Require(
                request.Schedule.Kind is ScheduleKind.FixedEnd or ScheduleKind.EqualSteps,
                "schedule.kind",
                "Must be fixedEnd in a comparison, which gives both kinds of test one deadline; or equalSteps, for Han and Ng's comparison."
            )
        )
        {
            base.CheckOwn(request, faults);
        }
    }
}
