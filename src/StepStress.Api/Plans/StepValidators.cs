using FluentValidation;
using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;
using StepStress.Core.Planning;

namespace StepStress.Api.Plans;

internal abstract class StepScenarioValidator<T> : ScenarioValidator<T>
    where T : StepScenarioRequest
{
    protected StepScenarioValidator()
    {
        RuleFor(request => request.Units).Within(Bounds.Units);
        RuleFor(request => request.Withdrawals!)
            .ChildRules(lists =>
            {
                lists.RuleFor(list => list.OfSurvivors).ListOf(1, StressRequest.MostLevels - 1, Bounds.Share);
                lists.RuleFor(list => list.OfInitialUnits).ListOf(1, StressRequest.MostLevels - 1, Bounds.Share);
            });
    }

    protected override bool IsSimple(T request) => request.LevelCount == 2 && request.Withdrawals?.Shares?.Any(share => share > 0) != true;

    protected override void CheckOwn(T request, Faults faults)
    {
        faults.OnlyIf(
            request.Life.Distribution == Distribution.Exponential,
            request.ConditionOnLastStep,
            "conditionOnLastStep",
            "to an exponential life"
        );
        faults.OnlyIf(request.IsGeometric, request.ConditionOnFailures, "conditionOnFailures", "to a geometric life");
        faults.OnlyIf(!request.IsGeometric, request.Withdrawals, "withdrawals", "to lives that are not geometric");
        if (
            request.IsGeometric
            || request.Withdrawals is not { } withdrawals
            || !faults.Require(
                (withdrawals.OfSurvivors is null) != (withdrawals.OfInitialUnits is null),
                "withdrawals",
                "Must have one of ofSurvivors and ofInitialUnits."
            )
        )
        {
            return;
        }

        var path = withdrawals.OfSurvivors is null ? "withdrawals.ofInitialUnits" : "withdrawals.ofSurvivors";
        faults.Require(
            withdrawals.Shares!.Length == request.LevelCount - 1,
            path,
            $"Must have one share for each of the {request.LevelCount - 1} changes of stress, but has {withdrawals.Shares.Length}."
        );
        if (withdrawals.OfInitialUnits is { } shares)
        {
            faults.Require(shares.Sum() < 1 - 1e-7, path, "Must add up to less than 1, or no unit would be left to fail.");
            faults.Require(
                request.ConditionOnLastStep != true || request.LevelCount == 2,
                "conditionOnLastStep",
                "With ofInitialUnits it applies to two steps only. Use withdrawals.ofSurvivors, or leave it out."
            );
        }
    }
}

internal class StepPlanValidator : StepScenarioValidator<StepPlanRequest>
{
    public StepPlanValidator()
    {
        RuleFor(request => request.TargetBoundsRatio).Within(BoundsRatio);
        RuleFor(request => request.Schedule.EndTime).Within(Bounds.Time);
        RuleFor(request => request.Schedule.MaxEndTime).Within(Bounds.Time);
        RuleFor(request => request.Schedule.MinStepDuration).Within(Bounds.TimeOrZero);
        RuleFor(request => request.Schedule.MinExpectedFailures).Within(new(0, Scenario.MostUnits));
    }

    public static StepPlanValidator Instance { get; } = new();

    protected override void CheckOwn(StepPlanRequest request, Faults faults)
    {
        base.CheckOwn(request, faults);
        CheckSize(request.Units, request.TargetBoundsRatio, faults);
        var schedule = request.Schedule;
        faults.Require(!request.IsGeometric || schedule.Kind == ScheduleKind.FixedEnd, "schedule.kind", "Must be fixedEnd for a geometric life.");
        faults.Require(
            schedule.Kind != ScheduleKind.FixedEnd || schedule.EndTime is not null,
            "schedule.endTime",
            "Is required with fixedEnd: the time at which the test ends."
        );
        faults.OnlyIf(schedule.Kind == ScheduleKind.FixedEnd, schedule.EndTime, "schedule.endTime", "with fixedEnd (equalSteps takes maxEndTime)");
        faults.OnlyIf(
            schedule.Kind == ScheduleKind.EqualSteps,
            schedule.MaxEndTime,
            "schedule.maxEndTime",
            "with equalSteps (fixedEnd takes endTime)"
        );
        if (request.IsGeometric && schedule.EndTime is { } end && (!Bounds.IsCycles(end) || end < 2))
        {
            faults.Add("schedule.endTime", Bounds.IsCycles(end) ? "Must be at least 2 cycles, one for each step." : Bounds.NotCycles(end));
        }
    }
}

internal sealed class ComparisonValidator : StepPlanValidator
{
    /// <summary>Criterion P has no constant-stress counterpart.</summary>
    protected override bool IsSimple(StepPlanRequest request) => false;

    protected override void CheckOwn(StepPlanRequest request, Faults faults)
    {
        if (
            faults.Require(!request.IsGeometric, "life.distribution", ConstantScenarioValidator<ConstantPlanRequest>.NotGeometric)
            && faults.Require(
                request.Schedule.Kind == ScheduleKind.EqualSteps,
                "schedule.kind",
                "Must be equalSteps in a comparison, because each constant-stress level ends after one step's duration."
            )
        )
        {
            base.CheckOwn(request, faults);
        }
    }
}

internal sealed class StepEvaluationValidator : StepScenarioValidator<StepEvaluationRequest>
{
    private StepEvaluationValidator()
    {
        RuleFor(request => (double[]?)request.ChangeTimes).ListOf(1, StressRequest.MostLevels - 1, Bounds.TimeOrZero);
        RuleFor(request => request.EndTime).Within(Bounds.Time);
    }

    public static StepEvaluationValidator Instance { get; } = new();

    protected override void CheckOwn(StepEvaluationRequest request, Faults faults)
    {
        base.CheckOwn(request, faults);
        faults.Require(request.Units is not null, "units", "Is required: the number of units on test.");
        faults.Require(
            request.ChangeTimes.Length == request.LevelCount - 1,
            "changeTimes",
            $"Must have {request.LevelCount - 1} entries, one fewer than the levels, but has {request.ChangeTimes.Length}."
        );
        StepTimes.Check(request.ChangeTimes, request.EndTime, request.IsGeometric, faults);
        if (
            request.IsGeometric
            && faults.Require(request.EndTime is not null, "endTime", "Is required for a geometric life: the last cycle of the test.")
        )
        {
            faults.Require(
                request.ChangeTimes[0] >= 1 && request.ChangeTimes[0] != request.EndTime,
                "changeTimes[0]",
                "Must leave at least one cycle in each step."
            );
        }
    }
}
