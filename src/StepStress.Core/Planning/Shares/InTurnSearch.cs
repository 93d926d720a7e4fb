using StepStress.Core.Information;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Search;
using StepStress.Core.Planning.Steps;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Shares;

/// <summary>
/// Constant stresses that take turns in one chamber. The weights share out the time that the floor leaves, and each
/// point has its best shares of the units.
/// </summary>
internal sealed class InTurnSearch(Scenario scenario, Schedule schedule, Goal goal, SearchContext context)
    : ScanSearch(scenario.Levels.Count, context)
{
    private readonly Objective[] objectives = [new(new(scenario), goal)];
    private Optimum allocated = Optimum.Hopeless;
    private bool anyAllowed;

    protected override int Goals => 1;

    /// <exception cref="NoAnswerException">No turns meet the floors.</exception>
    public Optimum Best()
    {
        var optimum = schedule.ChangeGrid(scenario) is { } grid ? SearchGrid(grid) : Search()[0];
        return anyAllowed
            ? optimum
            : throw new NoAnswerException("No turns in one chamber meet the floors by the end. Lower the floors.");
    }

    protected override ScanPath[] Paths()
    {
        var step = Size == 2 ? Context.StepOr(0.3) : 1;
        ScanPath PathOf((int First, int Second) pair) =>
            ScanPath.OfPair(pair.First, pair.Second, -Reach(pair.First), Reach(pair.Second), step, rough: true);

        return [.. ScanPath.Pairs(Size).Select(PathOf)];
    }

    protected override bool Visit(double[] point)
    {
        var spare = (schedule.EndTime - (Size * schedule.MinStepDuration)) / point.Sum();
        return spare >= 0 && Allocate(Array.ConvertAll(point, weight => schedule.MinStepDuration + (spare * weight)));
    }

    protected override double LossOf(int goal) => allocated.Loss;

    protected override Obstacle ObstacleAt(double[] point, int goal) =>
        Visit(point) ? allocated.Obstacle
        : schedule.MinExpectedFailures > 0 ? Obstacle.Floor
        : Obstacle.Singular;

    protected override Candidate CandidateAt(double[] point, int goal, double loss, Obstacle obstacle)
    {
        Visit(point);
        return (allocated.Best ?? allocated.Limit!) with { Obstacle = obstacle };
    }

    /// <summary>Finds the best shares for levels that last so long. False if there are none.</summary>
    private bool Allocate(double[] durations)
    {
        var protocol = Protocol.Constant(scenario.Levels.Conditions, durations) with { TakesTurns = true };
        var open = new ShareRules(new double[Size], [.. Enumerable.Range(0, Size).Where(i => durations[i] > 0)]);
        if (open.Open.Length == 0 || open.Expecting(schedule.MinExpectedFailures, scenario, protocol) is not { } rules)
        {
            return false;
        }

        // A descent takes differences of this loss, so it must be exact even in a rough search.
        anyAllowed = true;
        allocated = Allocation.Search(objectives, protocol, rules, Size == 2 ? Context : SearchContext.Fine)[0];
        return allocated.Limit is not null;
    }

    /// <summary>A point holds the times at which batches are swapped, as shares of the whole time.</summary>
    private Optimum SearchGrid(TimeGrid grid)
    {
        double Height(double[] swaps) =>
            TurnsAt(swaps, grid) is { } durations && Allocate(durations) ? -allocated.Loss : double.NegativeInfinity;

        // One swap at every part of the time, which leaves out the levels between; and turns of equal length.
        var slots = Math.Max(1, grid.IndexFrom(schedule.EndTime));
        var count = (int)Math.Min(slots, Context.IsRough ? 12 : 64);
        var starts = Enumerable
            .Range(0, count + 1)
            .Select(k => slots == count ? Math.Min(1, grid.TimeAt(k) / schedule.EndTime) : (double)k / count)
            .Select(share => Enumerable.Repeat(share, Size - 1).ToArray())
            .Append([.. Enumerable.Range(1, Size - 1).Select(k => (double)k / Size)])
            .Select(swaps => (Point: swaps, Height: Height(swaps)));
        var best = starts
            .OrderByDescending(start => start.Height)
            .Take(Size == 2 ? 2 : 6)
            .Select(start => CompassSearch.From(Height, start.Point, start.Height, stride: 0.25, finest: 0.4 / slots))
            .MaxBy(end => end.Height);
        return double.IsFinite(Height(best.Point)) ? allocated : Optimum.Hopeless;
    }

    /// <summary>
    /// Each turn ends at a read-out of its own batch, as it would in a chamber of its own, so that one chamber sees
    /// nothing that several would not. Null if a turn is too short for the floor.
    /// </summary>
    private double[]? TurnsAt(double[] swaps, TimeGrid grid)
    {
        var durations = new double[Size];
        var start = 0.0;
        for (var i = 0; i < Size; i++)
        {
            var isLast = i == Size - 1;
            var wanted = Math.Max(0, ((isLast ? 1 : swaps[i]) * schedule.EndTime) - start);
            var isWhole = wanted == schedule.EndTime;
            durations[i] = isWhole ? wanted : (isLast ? scenario.Inspections : grid)?.LastBy(wanted) ?? wanted;
            start += durations[i];
        }

        return Array.TrueForAll(durations, duration => duration >= schedule.MinStepDuration) ? durations : null;
    }

    /// <summary>In logs, how small a part of the time a level can have and still see failures.</summary>
    private double Reach(int level)
    {
        var logScale = scenario.Life.LogScaleAt(scenario.Levels.Conditions[level]);
        return 4 + Context.Margin + Math.Max(0, Math.Log(schedule.EndTime) - logScale);
    }
}
