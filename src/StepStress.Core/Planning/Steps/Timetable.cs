using StepStress.Core.Information;
using StepStress.Core.Planning.Search;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Steps;

/// <summary>The times of a step-stress test.</summary>
/// <param name="EndTime">+∞ for a test that runs until failures end it.</param>
/// <param name="Durations">Kept beside the times, because a short late step is lost in their difference.</param>
public sealed record Timetable(double[] ChangeTimes, double EndTime, double[] Durations)
{
    public static Timetable OfTimes(double[] changeTimes, double endTime) =>
        new(changeTimes, endTime, [.. changeTimes.Append(endTime).Zip(changeTimes.Prepend(0), (end, start) => end - start)]);

    /// <summary>Of a protocol's first batch.</summary>
    public static Timetable Of(Protocol protocol)
    {
        var batch = protocol.Arms[0];
        double[] changes = [.. Enumerable.Range(0, batch.Profile.Segments.Length - 1).Select(batch.Profile.EndOf)];
        return new(changes, batch.EndTime, Array.ConvertAll(batch.Profile.Segments, segment => segment.Duration));
    }

    /// <summary>The step test that takes all a scenario's units through its levels at these times.</summary>
    /// <param name="withdrawShares">Of the survivors at each change; empty for none.</param>
    public Protocol ToProtocol(Scenario scenario, double[] withdrawShares, int? stopAfterFailures)
    {
        var levels = Array.ConvertAll(scenario.Levels.Conditions, level => level.Stresses);
        var batch = new Arm(scenario.Units, Profile.OfSteps(levels, [.. ChangeTimes, EndTime], Durations), EndTime);
        if (withdrawShares.AsSpan().ContainsAnyExcept(0))
        {
            var withdrawals = ChangeTimes.Zip(withdrawShares, (time, share) => new Withdrawal(time, share));
            batch = batch with { Withdrawals = [.. withdrawals] };
        }

        return new([batch], stopAfterFailures);
    }

    /// <summary>Adds up a candidate's durations so that rounding never leaves the grid, passes the end, or falls short of it before a dropped step.</summary>
    public static Timetable Of(Candidate candidate, Schedule schedule)
    {
        var durations = candidate.Plan;
        var scenario = candidate.Design.Scenario;
        var grid = schedule.ChangeGrid(scenario);
        var latest = scenario.Costs?.Budget is null ? schedule.EndTime : Math.Min(schedule.EndTime, scenario.Costs.TimeLeftBy(scenario.Units));
        latest = scenario.Life.Law.Family.WholeCycles ? Math.Floor(latest) : latest;
        var isFixed = schedule.Kind == ScheduleKind.FixedEnd;
        var changes = new double[durations.Length - 1];
        var time = schedule.Start;
        for (var i = 0; i < changes.Length; i++)
        {
            time += durations[i];
            var isLast = isFixed && !durations.AsSpan(i + 1).ContainsAnyExcept(0);
            changes[i] = isLast ? latest : Math.Min(grid?.TimeAt(grid.IndexFrom(time)) ?? time, latest);
        }

        var end = time + durations[^1];
        return new(changes, isFixed || end > latest * (1 - 1e-14) ? latest : end, durations);
    }
}
