using StepStress.Api.Pipeline;
using StepStress.Api.Plans.Steps;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Steps;

namespace StepStress.Api.Running;

/// <summary>The rules for a plan that is to be re-planned as its test runs.</summary>
internal static class ReplanRules
{
    /// <summary>Reports its faults under <c>plan</c>.</summary>
    public static bool Check(StepPlanRequest plan, Faults faults)
    {
        var before = faults.Count;
        var own = faults.Under("plan");
        StepPlanValidator.Instance.Check(plan, own);
        if (faults.Count > before)
        {
            return false;
        }

        own.Require(plan.Units is not null, "units", "Is required: the number of units that the test starts with.");
        own.Require(plan.Uncertainty is not null, "uncertainty", "Is required, since results can correct a guess only as far as it is in doubt. Give at least lifeFactor.");
        own.Require(plan.Schedule.Kind == ScheduleKind.FixedEnd, "schedule.kind", "Must be fixedEnd, since advice weighs the time that is left.");
        own.Require(plan.Criteria?[0] != CriterionName.P, "criteria[0]", "P says nothing once the first failure is in. Put C, AV or D first.");
        return faults.Count == before;
    }
}
