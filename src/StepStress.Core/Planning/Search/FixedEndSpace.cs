using StepStress.Core.Numerics;
using StepStress.Core.Planning.Models;

namespace StepStress.Core.Planning.Search;

/// <summary>Free steps before a fixed end: the weights share out the time that the floors leave.</summary>
internal sealed class FixedEndSpace : FreeStepSpace
{
    private readonly double spareTime;

    public FixedEndSpace(StepDesign design, Schedule schedule, PlanningModel model, CancellationToken cancellation)
        : base(design, schedule, model, cancellation)
    {
        spareTime = TimeLeft(new double[Size], 0);
        if (spareTime < -Slack * schedule.EndTime)
        {
            throw Unmet();
        }

        spareTime = Math.Max(spareTime, 0);
        Test.Advance(0);
        LeastHazard = Test.Steps[^1].Hazard;
    }

    /// <summary>The outer steps if one start is enough; otherwise every pair, or with many steps every pair that has an outer one.</summary>
    protected override Line[] Lines() =>
        [
            .. from first in Enumerable.Range(0, Size)
            from second in Enumerable.Range(first + 1, Size - first - 1)
            let outer = (first == 0 ? 1 : 0) + (second == Size - 1 ? 1 : 0)
            where outer == 2 || (!IsConvex && (outer == 1 || Size <= 6))
            let pair = Pair(first, second, -Reach(first), Reach(second), ScanStep)
            select second < Size - 1 && Design.Withdrawals is { OfInitialUnits: true, Any: true } ? AlongTheWall(pair) : pair,
        ];

    protected override bool Lay(double[] point)
    {
        var total = 0.0;
        foreach (var weight in point)
        {
            total += weight;
        }

        var scale = spareTime / total;
        if (Schedule.MinExpectedFailures > 0 && spareTime > 0)
        {
            // An extra in one step moves the later floors, so the scale that fills the time is a root.
            var most = Schedule.EndTime / total;
            var atMost = TimeLeft(point, most);
            scale = atMost >= 0 ? most : Roots.Between(tried => TimeLeft(point, tried), 0, spareTime, most, atMost, 0);
        }

        if (!LayAllButLast(point, scale))
        {
            return false;
        }

        Durations[^1] = NextFloor() + (scale * point[^1]);
        if (Schedule.MinExpectedFailures > 0)
        {
            Durations[^1] += Math.Max(0, Schedule.EndTime - Durations.Sum());
        }

        return Test.Advance(Durations[^1]);
    }

    protected override double ExtraUnit(int step) => 1;

    protected override bool IsEndless() => Design.Conditional && base.IsEndless();

    protected override double UsualWeight(int index, double[] weights) => weights.Sum() * Math.Min(1, Life.Scales[index] / Schedule.EndTime);

    /// <summary>
    /// Where two earlier steps would leave too few survivors to withdraw, the last step takes just enough of their time.
    /// The criterion may be better on that wall, with nobody left for the last step, than at any turning point.
    /// </summary>
    private Line AlongTheWall(Line pair) =>
        pair with
        {
            Place = (coordinate, weights) =>
            {
                pair.Place(coordinate, weights);
                bool Runs(double share)
                {
                    weights[^1] = share / (1 - share);
                    return Lay(weights);
                }

                var (tooLittle, enough) = (0.0, Runs(0) ? 0 : 1 - 1e-9);
                while (enough - tooLittle > 1e-12)
                {
                    var middle = (tooLittle + enough) / 2;
                    (tooLittle, enough) = Runs(middle) ? (tooLittle, middle) : (middle, enough);
                }

                Runs(enough);
            },
        };

    /// <summary>In logs, how small a part of the test this step can be and still see failures.</summary>
    private double Reach(int step) => Math.Max(0, Math.Log(Schedule.EndTime) - Life.LogScales[step]) + Math.Max(5, -LogExposures.Low);

    private double TimeLeft(double[] weights, double scale)
    {
        if (!LayAllButLast(weights, scale))
        {
            return double.NegativeInfinity;
        }

        Durations[^1] = NextFloor() + (scale * weights[^1]);
        return Schedule.EndTime - Durations.Sum();
    }
}
