using StepStress.Core.Numerics;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning.Steps;

/// <summary>
/// Free steps, the last without end. A step's weight over the last step's is its extra exposure, so the smaller the
/// last weight, the fewer units reach the last step: at zero, as few as the floor allows.
/// </summary>
internal sealed class RunToFailureSearch : FreeStepSearch
{
    /// <summary>An exposure that stands for a step without end.</summary>
    private const double Endless = 1e100;

    private readonly double spareUnits;

    public RunToFailureSearch(StepTrials trials)
        : base(trials)
    {
        spareUnits = UnitsLeft(new double[Size], 0);
        if (spareUnits < -Slack * Course.Units)
        {
            throw trials.Unmet();
        }

        Course.Advance(0);
        LeastHazard = Course.Steps[^1].Hazard;
    }

    protected override ScanPath[] Paths() =>
        [
            .. Pairs
                .Where(pair => pair.Second == Size - 1)
                .Select(pair => ScanPath.OfPair(pair.First, pair.Second, LogExposures.Low, LogExposures.High, ScanStep, Context.IsRough)),
        ];

    protected override bool Lay(double[] point)
    {
        var scale = Scale(point);
        Durations[^1] = double.PositiveInfinity;
        return LayAllButLast(point, scale) && Course.Advance(Durations[^1]);
    }

    protected override double DurationOf(int step, double extra) => Trials.FloorOf(step) + (extra * Course.Scales[step]);

    protected override double UsualWeight(int index, double[] weights) => Math.Min(1 / Scale(weights), weights.Sum());

    private double Scale(double[] weights)
    {
        var largest = 0.0;
        foreach (var weight in weights.AsSpan(0, Size - 1))
        {
            largest = Math.Max(largest, weight);
        }

        if (largest == 0)
        {
            return 1 / weights[^1];
        }

        var most = Schedule.MinExpectedFailures > 0 ? ScaleAtTheFloor(weights, largest) : Endless / largest;
        return 1 / (weights[^1] + (1 / most));
    }

    private double ScaleAtTheFloor(double[] weights, double largest)
    {
        var most = Endless / largest;
        return spareUnits <= 0 ? 0 : Roots.Outward(scale => UnitsLeft(weights, scale), 0, spareUnits, 1 / largest, most, 0) ?? most;
    }

    /// <summary>The expected units that reach the last step, beyond those that its floor needs.</summary>
    private double UnitsLeft(double[] weights, double scale) =>
        LayAllButLast(weights, scale) ? (Course.Units * Course.OnTest) - Schedule.MinExpectedFailures : double.NegativeInfinity;
}
