using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;
using StepStress.Core.Information;
using StepStress.Core.Planning.Steps;

namespace StepStress.Api.Plans.Steps;

internal class StepPlanValidator : StepScenarioValidator<StepPlanRequest>
{
    public StepPlanValidator()
    {
        RuleFor(request => request.TargetBoundsRatio).Within(Sizing.BoundsRatio);
        RuleFor(request => request.Budget).Within(Sizing.Money);
        RuleFor(request => request.Schedule.EndTime).Within(Bounds.Time);
        RuleFor(request => request.Schedule.MaxEndTime).Within(Bounds.Time);
        RuleFor(request => request.Schedule.Failures).Within(StopRule.Failures);
        RuleFor(request => request.Schedule.ChangeEvery).Within(Bounds.Time);
        RuleFor(request => request.Schedule.MinStepDuration).Within(Bounds.TimeOrZero);
        RuleFor(request => request.Schedule.MinExpectedFailures).Within(new Bounds(0, Scenario.MostUnits));
    }

    public static StepPlanValidator Instance { get; } = new();

    protected override bool MustRise(StepPlanRequest request, StressSetup setup) =>
        base.MustRise(request, setup) || (setup.Count == 1 && request.OptimizeLevels is not null);

    protected override void CheckOwn(StepPlanRequest request, Faults faults)
    {
        base.CheckOwn(request, faults);
        CheckEnd(request, faults);
        CheckGrid(request, faults);
        faults.OnlyIf(
            request.Setup.Count == 1,
            request.OptimizeLevels,
            "optimizeLevels",
            "to one stress, since levels on one line cannot tell several apart; a constant-stress plan can choose its conditions with free"
        );
        if (request.OptimizeLevels is null)
        {
            return;
        }

        foreach (var (i, criterion) in (request.Criteria ?? []).Index())
        {
            faults.Require(
                request.Kind.CanChooseLevels(criterion),
                $"criteria[{i}]",
                $"For a geometric life {criterion} is about the levels' own chances, so it cannot choose between levels. Use AV or C."
            );
        }
    }

    private static void CheckEnd(StepPlanRequest request, Faults faults)
    {
        var schedule = request.Schedule;
        var kind = schedule.Kind;
        request.Kind.AllowsContinuous(kind != ScheduleKind.FixedEnd, "schedule.kind", "any kind but fixedEnd", faults);
        faults.Require(kind != ScheduleKind.FixedEnd || schedule.EndTime is not null, "schedule.endTime", "Is required with fixedEnd: the time at which the test ends.");
        faults.OnlyIf(kind == ScheduleKind.FixedEnd, schedule.EndTime, "schedule.endTime", "with fixedEnd (equalSteps takes maxEndTime)");
        faults.OnlyIf(kind == ScheduleKind.EqualSteps, schedule.MaxEndTime, "schedule.maxEndTime", "with equalSteps (fixedEnd takes endTime)");
        faults.OnlyIf(kind == ScheduleKind.UntilFailures, schedule.Failures, "schedule.failures", "with untilFailures");
        faults.OnlyIf(kind is ScheduleKind.FixedEnd or ScheduleKind.EqualSteps, request.Budget, "budget", "with fixedEnd or equalSteps, whose end is a time that it can pay for");
        if (kind == ScheduleKind.UntilFailures)
        {
            faults.Require(schedule.Failures is not null, "schedule.failures", "Is required with untilFailures: the failure at which the test ends.");
            faults.OnlyIf(false, request.TargetBoundsRatio, "targetBoundsRatio", "where more units bring more failures, which with untilFailures they do not");
            StopRule.Check(schedule.Failures, request.Units, "schedule.failures", faults);
        }

        var isTooShort = schedule.EndTime < 2 * request.Kind.ShortestStep;
        var shortness = isTooShort ? "Must be at least 2 cycles, one for each step." : null;
        faults.Add("schedule.endTime", request.Kind.TimeFault(schedule.EndTime) ?? shortness);
    }

    private static void CheckGrid(StepPlanRequest request, Faults faults)
    {
        const string Path = "schedule.changeEvery";
        if (request.Schedule.ChangeEvery is not { } every)
        {
            return;
        }

        faults.Add(Path, request.Kind.TimeFault(every));
        if ((request.Schedule.EndTime ?? request.Schedule.MaxEndTime) is { } end)
        {
            faults.Require(every < end, Path, $"Must be less than the test's length, which is {Wording.Number(end)}, or no change could be made.");
            faults.Require(every * Bounds.MostCycles >= end, Path, "Is too fine to matter beside the test's length. Leave it out.");
        }
    }
}
