using StepStress.Core.Information;
using StepStress.Core.Planning.Search;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Shares;

/// <summary>Constant stresses that take turns in one chamber. The weights share out the time, and each point has its best shares of the units.</summary>
internal sealed class InTurnSearch(Scenario scenario, double endTime, Goal goal, SearchContext context) : ScanSearch(scenario.Levels.Count, context)
{
    private readonly Objective[] objectives = [new(new(scenario), goal)];
    private Optimum allocated = Optimum.Hopeless;

    protected override int Goals => 1;

    protected override ScanPath[] Paths()
    {
        var step = Size == 2 ? Context.StepOr(0.3) : 1;
        return [.. ScanPath.Pairs(Size).Select(pair => ScanPath.OfPair(pair.First, pair.Second, -Reach(pair.First), Reach(pair.Second), step, rough: true))];
    }

    protected override bool Visit(double[] point)
    {
        var total = point.Sum();
        var protocol = Protocol.Constant(scenario.Levels.Conditions, Array.ConvertAll(point, weight => endTime * weight / total));
        var rules = new ShareRules(new double[Size], [.. Enumerable.Range(0, Size).Where(i => point[i] > 0)]);

        // A descent takes differences of this loss, so it must be exact even in a rough search.
        var inner = Size == 2 ? Context : SearchContext.Fine;
        allocated = Allocation.Search(objectives, protocol with { TakesTurns = true }, rules, inner)[0];

        return allocated.Limit is not null;
    }

    protected override double LossOf(int goal) => allocated.Loss;

    protected override Obstacle ObstacleAt(double[] point, int goal) => Visit(point) ? allocated.Obstacle : Obstacle.Singular;

    protected override Candidate CandidateAt(double[] point, int goal, double loss, Obstacle obstacle)
    {
        Visit(point);
        return (allocated.Best ?? allocated.Limit!) with { Obstacle = obstacle };
    }

    /// <summary>In logs, how small a part of the time a level can have and still see failures.</summary>
    private double Reach(int level) => 4 + Context.Margin + Math.Max(0, Math.Log(endTime) - scenario.Life.LogScaleAt(scenario.Levels.Conditions[level]));
}
