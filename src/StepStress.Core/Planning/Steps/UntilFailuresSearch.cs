using StepStress.Core.Numerics;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning.Steps;

/// <summary>Free steps until a number of failures: the weights share out the failures that the floors leave.</summary>
internal sealed class UntilFailuresSearch : FreeStepSearch
{
    private readonly double failures;
    private readonly double spareFailures;

    public UntilFailuresSearch(StepTrials trials)
        : base(trials)
    {
        failures = Space.StopAfterFailures!.Value;
        spareFailures = FailuresLeft(new double[Size], 0);
        if (spareFailures < -1e-9 * failures)
        {
            throw trials.Unmet();
        }

        spareFailures = Math.Max(spareFailures, 0);
    }

    protected override ScanPath[] Paths() =>
        [.. Pairs.Select(pair => ScanPath.OfPair(pair.First, pair.Second, -5 - Context.Margin, 5, Math.Max(ScanStep, 0.3), Context.IsRough))];

    protected override bool Lay(double[] point)
    {
        var most = failures / point.Sum();
        var atMost = FailuresLeft(point, most);
        var scale = atMost >= -Slack * failures ? most : ScaleThatFills(point, most, atMost);
        Durations[^1] = double.PositiveInfinity;
        return LayAllButLast(point, scale) && Course.Advance(Durations[^1]);
    }

    protected override double DurationOf(int step, double extra) => Math.Max(Schedule.MinStepDuration, Course.TimeToExpect(FloorInFailures() + extra));

    private double FloorInFailures() => Math.Max(Schedule.MinExpectedFailures, Course.FailuresWithin(Schedule.MinStepDuration));

    /// <summary>Floors and withdrawals tie each step's failures to the earlier ones', so the scale is a root.</summary>
    private double ScaleThatFills(double[] weights, double most, double atMost) =>
        spareFailures == 0 ? 0 : Roots.Between(tried => FailuresLeft(weights, tried), 0, spareFailures, most, atMost, 0);

    /// <summary>Of those that end the test, or that the units left can give, beyond what the last step is to have.</summary>
    private double FailuresLeft(double[] weights, double scale)
    {
        if (!LayAllButLast(weights, scale))
        {
            return double.NegativeInfinity;
        }

        var left = failures;
        for (var i = 0; i < Size - 1; i++)
        {
            // A step that the stop cut short was meant to take more than there were.
            left -= Course.Steps[i].Duration < Durations[i] * (1 - 1e-9) ? 2 * failures : Course.Steps[i].Failing * Course.Units;
        }

        return Math.Min(left, Course.Units * Course.OnTest) - FloorInFailures() - (scale * weights[^1]);
    }
}
