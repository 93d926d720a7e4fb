using StepStress.Api.Pipeline;
using StepStress.Api.Plans.Constant;
using StepStress.Api.Plans.Profiles;
using StepStress.Api.Plans.Steps;
using StepStress.Api.Running;
using StepStress.Core.Studies;

namespace StepStress.Api.Studies;

internal sealed class SimulationValidator : RequestValidator<SimulationRequest>
{
    public SimulationValidator()
    {
        RuleFor(request => request.Replicates).Within(Bounds.Replicates);
        RuleFor(request => request.Intervals).Choices();
        RuleFor(request => request.BootstrapSamples).Within(Bounds.Resamples);
        RuleFor(request => request.ReplanAt).ListOf(1, SimulationRequest.MostReplannings, Bounds.TimeOrZero);
    }

    protected override void CheckTogether(SimulationRequest request, Faults faults)
    {
        foreach (var (i, method) in (request.Intervals ?? []).Index())
        {
            faults.Require(Simulation.Methods.Contains(method), $"intervals[{i}]", "Must be logWald, likelihood or calibrated. For a step's mean life, use the coverage study.");
        }

        if (request.Plan is { } plan)
        {
            faults.Require(request.Test is null, "plan", "Cannot stand beside test. Keep plan to re-plan at the times in replanAt, or test to run fixed times.");
            CheckReplanning(plan, request.ReplanAt, faults);
        }
        else if (request.ReplanAt is not null)
        {
            faults.Add("plan", "Is required with replanAt, in place of test: the step-stress request, with units, uncertainty and a fixedEnd schedule.");
        }
        else if (faults.Require(request.Test is not null, "test", "Is required: the plan to run. To re-plan while it runs, give plan and replanAt."))
        {
            CheckTest(request.Test!, faults.Under("test"));
        }
    }

    private static void CheckReplanning(StepPlanRequest plan, double[]? times, Faults faults)
    {
        faults.Require(times is not null, "replanAt", "Is required with plan: the times at which to ask for advice. To run fixed change times, give them in test.");
        if (!ReplanRules.Check(plan, faults))
        {
            return;
        }

        foreach (var (i, time) in (times ?? []).Index())
        {
            var path = $"replanAt[{i}]";
            faults.Require(i == 0 || time > times![i - 1], path, "Must be later than the time before it.");
            faults.Require(time <= plan.FixedEnd, path, $"Must not be after the plan's end, which is {Wording.Number(plan.FixedEnd!.Value)}.");
            faults.Add(path, plan.Kind.TimeFault(time));
        }
    }

    private static void CheckTest(SimulatedTestRequest test, Faults own)
    {
        const string Stepped = "to a step-stress test, which has changeTimes and no allocatedUnits";
        own.OnlyIf(test.AllocatedUnits is not null && test.ChangeTimes is null, test.EndTimes, "endTimes", "to a constant-stress test; a step-stress test takes endTime");
        own.OnlyIf(test is { ChangeTimes: null, AllocatedUnits: null }, test.Profiles, "profiles", "without changeTimes and allocatedUnits, which it replaces");
        if (test.AsSteps is { } steps)
        {
            own.OnlyIf(false, test.AllocatedUnits, "allocatedUnits", "to a constant-stress test, which has no changeTimes");
            StepEvaluationValidator.Instance.Check(steps, own);
            return;
        }

        if (test is { AllocatedUnits: null, Profiles: null })
        {
            own.Add("changeTimes", "Is required for a step-stress test. For a constant-stress test, give allocatedUnits; for any other, profiles.");
            return;
        }

        own.OnlyIf(false, test.Units, "units", Stepped);
        own.OnlyIf(false, test.EndTime, "endTime", Stepped);
        own.OnlyIf(false, test.Withdrawals, "withdrawals", Stepped);
        own.OnlyIf(false, test.ConditionOnLastStep, "conditionOnLastStep", Stepped);
        own.OnlyIf(false, test.ConditionOnFailures, "conditionOnFailures", Stepped);
        if (test.AsLevels is { } levels)
        {
            ConstantEvaluationValidator.Instance.Check(levels, own);
        }
        else
        {
            ProfileEvaluationValidator.Instance.Check(test.AsProfiles!, own);
        }
    }
}
