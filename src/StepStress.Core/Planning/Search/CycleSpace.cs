using StepStress.Core.Planning.Models;

namespace StepStress.Core.Planning.Search;

/// <summary>Two steps of whole cycles before a fixed end. A point is the change time.</summary>
internal sealed class CycleSpace : StepSpace
{
    private readonly double earliest,
        latest;

    public CycleSpace(StepDesign design, Schedule schedule, PlanningModel model, CancellationToken cancellation)
        : base(1, design, schedule, model, cancellation)
    {
        // The first step's failures rise with the change time and the second's fall, so the floors leave one interval.
        var shortest = Math.Max(1, Math.Ceiling(schedule.MinStepDuration));
        (earliest, latest) = (shortest, schedule.EndTime - shortest);
        if (schedule.MinExpectedFailures > 0)
        {
            earliest = FirstWhere(change => Expects(0, change));
            latest = FirstWhere(change => !Expects(1, change)) - 1;
        }

        if (earliest > latest)
        {
            throw Unmet();
        }
    }

    protected override Line[] Lines()
    {
        // Even in the log odds of the change time, which crowds the points towards both ends.
        const double Ratio = 1.8;
        var grid = new List<double>(16) { earliest };
        var end = Schedule.EndTime;
        for (var odds = Ratio * earliest / (end - earliest); Math.Round(end * odds / (1 + odds)) is var change && change < latest; odds *= Ratio)
        {
            if (change > grid[^1])
            {
                grid.Add(change);
            }
        }

        if (latest > earliest)
        {
            grid.Add(latest);
        }

        return [new(grid, (change, point) => point[0] = change, Whole: true)];
    }

    protected override bool Lay(double[] point)
    {
        (Durations[0], Durations[1]) = (point[0], Schedule.EndTime - point[0]);
        return Test.Follow(Durations);
    }

    protected override bool MeetsFloors() => true;

    /// <summary>Conditioning rewards a first step that no unit outlives, because it supposes that one does.</summary>
    protected override bool IsEndless() =>
        Design.Conditional && (Durations[0] - earliest) / Life.Scales[0] > Exhausting + Math.Log(Design.Scenario.Units);

    private bool Expects(int step, double change) =>
        Lay([change]) && Test.Steps[step].Failing * Design.Scenario.Units >= Schedule.MinExpectedFailures;

    /// <summary>The first allowed change time from which the condition holds; one past the latest if there is none.</summary>
    private double FirstWhere(Func<double, bool> holds)
    {
        var (before, from) = (earliest - 1, latest + 1);
        while (from - before > 1)
        {
            var middle = Math.Floor((before + from) / 2);
            (before, from) = holds(middle) ? (before, middle) : (middle, from);
        }

        return from;
    }
}
