using StepStress.Core.Information;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning.Steps;

/// <summary>Free steps before a fixed end: the weights share out the time that the floors leave.</summary>
internal sealed class FixedEndSearch : FreeStepSearch
{
    private readonly double length;
    private readonly double spareTime;

    public FixedEndSearch(StepTrials trials)
        : base(trials)
    {
        length = Schedule.EndTime - Schedule.Start;
        spareTime = TimeLeft(new double[Size], 0);
        if (spareTime < -Slack * length)
        {
            throw trials.Unmet();
        }

        spareTime = Math.Max(spareTime, 0);
        Course.Advance(0);
        LeastHazard = Course.Steps[^1].Hazard;
    }

    protected override ScanPath[] Paths() => [.. Pairs.Select(pair => PathOf(pair.First, pair.Second))];

    protected override bool Lay(double[] point)
    {
        var total = 0.0;
        foreach (var weight in point)
        {
            total += weight;
        }

        var scale = Schedule.MinExpectedFailures > 0 && spareTime > 0 ? ScaleThatFills(point, length / total) : spareTime / total;
        if (!LayAllButLast(point, scale))
        {
            return false;
        }

        Durations[^1] = DurationOf(Size - 1, scale * point[^1]);
        if (Schedule.MinExpectedFailures > 0)
        {
            Durations[^1] += Math.Max(0, length - Durations.Sum());
        }

        return Course.Advance(Durations[^1]);
    }

    protected override double DurationOf(int step, double extra) => Trials.FloorOf(step) + extra;

    protected override bool IsEndless() => Scenario.Conditional && base.IsEndless();

    protected override double UsualWeight(int index, double[] weights) => weights.Sum() * Math.Min(1, Course.Scales[index] / length);

    /// <summary>An extra in one step moves the later floors, so the scale that fills the time is a root.</summary>
    private double ScaleThatFills(double[] weights, double most)
    {
        var atMost = TimeLeft(weights, most);
        return atMost >= 0 ? most : Roots.Between(tried => TimeLeft(weights, tried), 0, spareTime, most, atMost, 0);
    }

    private ScanPath PathOf(int first, int second)
    {
        var pair = ScanPath.OfPair(first, second, -Reach(first), Reach(second), ScanStep, Context.IsRough);
        return second < Size - 1 && Space.Withdrawals.DependOnTimes ? AlongTheWall(pair) : pair;
    }

    /// <summary>
    /// Where two earlier steps would leave too few survivors to withdraw, the last step takes just enough of their time.
    /// The criterion may be better on that wall, with nobody left for the last step, than at any turning point.
    /// </summary>
    private ScanPath AlongTheWall(ScanPath pair)
    {
        void Place(double coordinate, double[] weights)
        {
            pair.Place(coordinate, weights);
            bool Runs(double share)
            {
                weights[^1] = share / (1 - share);
                return Lay(weights);
            }

            Runs(Runs(0) ? 0 : Bisection.First(Runs, 0, 1 - 1e-9, tolerance: 1e-12));
        }

        return pair with { Place = Place };
    }

    /// <summary>In logs, how small a part of the test this step can be and still see failures.</summary>
    private double Reach(int step) => Math.Max(0, Math.Log(length / Course.Scales[step])) + Math.Max(Context.IsRough ? 3 : 5, -LogExposures.Low);

    private double TimeLeft(double[] weights, double scale)
    {
        if (!LayAllButLast(weights, scale))
        {
            return double.NegativeInfinity;
        }

        Durations[^1] = DurationOf(Size - 1, scale * weights[^1]);
        return length - Durations.Sum();
    }
}
