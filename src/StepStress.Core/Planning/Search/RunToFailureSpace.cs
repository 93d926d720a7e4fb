using StepStress.Core.Numerics;
using StepStress.Core.Planning.Models;

namespace StepStress.Core.Planning.Search;

/// <summary>
/// Free steps, the last without end. A step's weight over the last step's is its extra exposure, so the smaller the
/// last weight, the fewer units reach the last step: at zero, as few as the floor allows.
/// </summary>
internal sealed class RunToFailureSpace : FreeStepSpace
{
    /// <summary>An exposure that stands for a step without end.</summary>
    private const double Endless = 1e100;

    private readonly double spareUnits;

    public RunToFailureSpace(StepDesign design, Schedule schedule, PlanningModel model, CancellationToken cancellation)
        : base(design, schedule, model, cancellation)
    {
        spareUnits = UnitsLeft(new double[Size], 0);
        if (spareUnits < -Slack * design.Scenario.Units)
        {
            throw Unmet();
        }

        Test.Advance(0);
        LeastHazard = Test.Steps[^1].Hazard;
    }

    protected override Line[] Lines() =>
        [.. Enumerable.Range(0, IsConvex ? 1 : Size - 1).Select(step => Pair(step, Size - 1, LogExposures.Low, LogExposures.High, ScanStep))];

    protected override bool Lay(double[] point)
    {
        var scale = Scale(point);
        Durations[^1] = double.PositiveInfinity;
        return LayAllButLast(point, scale) && Test.Advance(Durations[^1]);
    }

    protected override double ExtraUnit(int step) => Life.Scales[step];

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

        var most = Endless / largest;
        if (Schedule.MinExpectedFailures > 0)
        {
            most = spareUnits <= 0 ? 0 : Roots.Outward(scale => UnitsLeft(weights, scale), 0, spareUnits, 1 / largest, most, 0) ?? most;
        }

        return 1 / (weights[^1] + (1 / most));
    }

    /// <summary>The expected units that reach the last step, beyond those that its floor needs.</summary>
    private double UnitsLeft(double[] weights, double scale) =>
        LayAllButLast(weights, scale) ? (Design.Scenario.Units * Test.OnTest) - Schedule.MinExpectedFailures : double.NegativeInfinity;
}
