using StepStress.Core.Planning.Models;

namespace StepStress.Core.Planning.Search;

/// <summary>
/// Steps of free length. Each lasts as long as the floors demand, plus an extra in proportion to its weight, so
/// every set of weights meets the floors and a zero weight is a step at its floor, or dropped.
/// </summary>
internal abstract class FreeStepSpace(StepDesign design, Schedule schedule, PlanningModel model, CancellationToken cancellation)
    : StepSpace(design.Steps, design, schedule, model, cancellation)
{
    /// <summary>Floors that leave exactly one plan must not fail on a rounding error.</summary>
    protected const double Slack = 1e-12;

    /// <summary>Withdrawing a share of the initial units ties each step's chances to the others', which breaks convexity.</summary>
    protected override bool IsConvex { get; } = model.IsConvex && design.Withdrawals is not { OfInitialUnits: true, Any: true };

    /// <summary>With many steps a line only has to show where to start a descent.</summary>
    protected double ScanStep =>
        Size == 2 ? Model.ScanStep
        : IsConvex ? 1.5
        : Math.Max(0.2, 2 * Model.ScanStep);

    /// <summary>The cumulative hazard before the last step when every step is at its floor.</summary>
    protected double LeastHazard { get; set; }

    /// <summary>Takes every step but the last, each with an extra of <paramref name="scale"/> · weight · unit. False if the units run out.</summary>
    protected bool LayAllButLast(double[] weights, double scale)
    {
        Test.Start();
        for (var i = 0; i < Size - 1; i++)
        {
            Durations[i] = NextFloor() + (weights[i] > 0 ? scale * weights[i] * ExtraUnit(i) : 0);
            if (double.IsInfinity(Durations[i]) || !Test.Advance(Durations[i]))
            {
                return false;
            }
        }

        return true;
    }

    protected double NextFloor() =>
        Schedule.MinExpectedFailures == 0
            ? Schedule.MinStepDuration
            : Math.Max(Schedule.MinStepDuration, Test.TimeToExpect(Schedule.MinExpectedFailures));

    /// <summary>The time that one unit of extra stands for in a step.</summary>
    protected abstract double ExtraUnit(int step);

    protected override bool MeetsFloors() => true;

    protected override bool IsEndless() => Test.Steps[^1].Hazard > LeastHazard + Exhausting;

    /// <summary>Once a step has used up the units, no change to the later ones matters, so a descent stops there.</summary>
    protected override bool IsDistinct(double[] point) => ObstacleAt(point) != Obstacle.None || Test.Steps[^1].Hazard <= LeastHazard + Exhausting;
}
