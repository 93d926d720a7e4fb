using StepStress.Core.Information;
using StepStress.Core.Planning.Search;
using StepStress.Core.Planning.Steps;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Spaces;

/// <summary>Step tests: all the units go through the scenario's levels, at times that a schedule allows.</summary>
public sealed record StepSpace(Schedule Schedule, Withdrawals Withdrawals) : DesignSpace
{
    public override double EndTime => Schedule.EndTime;

    internal override bool IsGridded => Schedule.ChangeEvery is not null;

    internal override bool DependsOnUnits => Schedule.MinExpectedFailures > 0 || StopAfterFailures is not null;

    internal override string Floor => "a floor on each step's expected failures or on its duration";

    /// <summary>The rivals of a test with given times: the same end, with any change times.</summary>
    public static StepSpace Around(Timetable times, Withdrawals withdrawals, int? stopAfterFailures)
    {
        var schedule = stopAfterFailures is null ? Schedule.EndingAt(times.EndTime) : new(ScheduleKind.UntilFailures);
        return new(schedule, withdrawals) { StopAfterFailures = stopAfterFailures };
    }

    /// <summary>The test at these times; null if a withdrawal would need every survivor, or more.</summary>
    public Design? DesignAt(Scenario scenario, Timetable times)
    {
        var shares = Withdrawals.Shares;
        if (Withdrawals.DependOnTimes)
        {
            var course = StepCourse.ThroughLevels(scenario, CourseOrigin.Fresh);
            course.Start(Withdrawals, StopAfterFailures);
            if (!course.Advance(times.Durations))
            {
                return null;
            }

            shares = Array.ConvertAll(course.Steps[..^1].ToArray(), step => step.WithdrawShare);
        }

        return new(scenario, times.ToProtocol(scenario, shares, StopAfterFailures), [1]);
    }

    /// <summary>The same for times that a caller gave.</summary>
    /// <exception cref="NoAnswerException">The withdrawals cannot be made.</exception>
    public Design Given(Scenario scenario, Timetable times) =>
        DesignAt(scenario, times)
        ?? throw new NoAnswerException(
            "At these change times too few units are expected to survive for the withdrawals. "
                + "Change the stress earlier, or withdraw fewer."
        );

    /// <summary>A failure-censored test is longest when it waits for every unit to fail.</summary>
    internal override StepSpace EndingBy(double endTime, bool stretch = false) =>
        new(Schedule with { EndTime = endTime }, Withdrawals);

    internal override StepSpace WithoutFailureFloor() =>
        this with { Schedule = Schedule with { MinExpectedFailures = 0, FailureFloors = null } };

    internal override Optimum[] Search(Scenario scenario, IReadOnlyList<Goal> goals, SearchContext context)
    {
        var trials = new StepTrials(scenario, this, goals, context);
        if (Schedule.Kind == ScheduleKind.EqualSteps)
        {
            var equal = new EqualStepSearch(trials);
            return Schedule.ChangeEvery is { } spacing ? equal.SearchMultiplesOf(spacing) : equal.Search();
        }

        if (trials.Grid is not { } grid)
        {
            return SearchFreeSteps(trials);
        }

        if (Schedule.Kind == ScheduleKind.FixedEnd && trials.Steps == 2)
        {
            return new OneChangeGridSearch(trials, grid).Search();
        }

        var watched = scenario with { Inspections = null };
        return new GridSearch(trials, grid).Search(() => SearchFreeSteps(new(watched, this, goals, context)));
    }

    private Optimum[] SearchFreeSteps(StepTrials trials)
    {
        if (Schedule.Kind == ScheduleKind.FixedEnd)
        {
            return new FixedEndSearch(trials).Search();
        }

        var stopsEarly = StopAfterFailures < trials.Scenario.Units;
        return stopsEarly ? new UntilFailuresSearch(trials).Search() : new RunToFailureSearch(trials).Search();
    }
}
