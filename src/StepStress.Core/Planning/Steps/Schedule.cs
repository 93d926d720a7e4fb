using StepStress.Core.Information;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Steps;

/// <summary>The times that a plan may choose from.</summary>
/// <param name="EndTime">The fixed end; with equal steps, the latest end.</param>
public sealed record Schedule(ScheduleKind Kind, double EndTime = double.PositiveInfinity, double MinStepDuration = 0, double MinExpectedFailures = 0)
{
    /// <summary>If given, change times and equal steps are whole multiples of this.</summary>
    public double? ChangeEvery { get; init; }

    /// <summary>When the first step to be planned starts: later than 0 in a running test.</summary>
    public double Start { get; init; }

    /// <summary>In a running test: how much longer the running step must last.</summary>
    public double? FirstDurationFloor { get; init; }

    /// <summary>In a running test: how many more failures each step must expect.</summary>
    public double[]? FailureFloors { get; init; }

    /// <summary>In a running test: the changes that have been made.</summary>
    public double[] ChangesMade { get; init; } = [];

    /// <summary>Free steps before this end, which may be +∞.</summary>
    public static Schedule EndingAt(double endTime) => new(double.IsFinite(endTime) ? ScheduleKind.FixedEnd : ScheduleKind.RunToFailure, endTime);

    public double DurationFloor(int step) => step == 0 ? FirstDurationFloor ?? MinStepDuration : MinStepDuration;

    public double FailureFloor(int step) => FailureFloors?[step] ?? MinExpectedFailures;

    /// <summary>
    /// The whole test's times, from the durations of the steps that are to be planned. Rounding never leaves the grid,
    /// passes the end, or falls short of it before a dropped step.
    /// </summary>
    public Timetable TimesOf(double[] durations, TimeGrid? grid)
    {
        var isFixed = Kind == ScheduleKind.FixedEnd;
        var changes = new double[durations.Length - 1];
        var time = Start;
        for (var i = 0; i < changes.Length; i++)
        {
            time += durations[i];
            var isLast = isFixed && !durations.AsSpan(i + 1).ContainsAnyExcept(0);
            changes[i] = isLast ? EndTime : Math.Min(grid?.TimeAt(grid.IndexFrom(time)) ?? time, EndTime);
        }

        var end = time + durations[^1];
        end = isFixed || end > EndTime * (1 - 1e-14) ? EndTime : end;
        var isRunning = Start > 0 || ChangesMade.Length > 0;
        return isRunning ? Timetable.OfTimes([.. ChangesMade, .. changes], end) : new(changes, end, [.. durations]);
    }

    /// <summary>The times at which the stress may change, which are also inspections if there are any; null if it may at any time.</summary>
    public TimeGrid? ChangeGrid(Scenario scenario)
    {
        var spacing = ChangeEvery ?? (scenario.Life.Law.Family.WholeCycles ? 1 : null);
        var regular = spacing is { } every ? TimeGrid.Every(every) : null;
        if (scenario.Inspections is not { } inspections)
        {
            return regular;
        }

        return ChangeEvery is null ? inspections : TimeGrid.Of(Array.FindAll(inspections.Until(EndTime), regular!.Holds));
    }
}
