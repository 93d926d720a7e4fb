namespace StepStress.Core.Numerics;

/// <summary>Finds where a condition starts to hold, between a point where it fails and one where it holds.</summary>
public static class Bisection
{
    /// <summary>The least whole number at which it holds. Neither end is tried.</summary>
    public static double FirstWhole(Func<double, bool> holds, double fails, double holdsAt) =>
        holdsAt > fails ? Narrow(holds, fails, holdsAt, tolerance: 1, whole: true).Holds : holdsAt;

    /// <summary>A point at which it holds, within the tolerance of the least one.</summary>
    public static double First(Func<double, bool> holds, double fails, double holdsAt, double tolerance) =>
        holdsAt > fails ? Narrow(holds, fails, holdsAt, tolerance).Holds : holdsAt;

    /// <summary>
    /// Halves the bracket until it is within the tolerance, or no number is left between its ends. Either end may be
    /// the higher.
    /// </summary>
    public static (double Fails, double Holds) Narrow(
        Func<double, bool> holds,
        double fails,
        double holdsAt,
        double tolerance,
        bool whole = false
    )
    {
        while (Math.Abs(holdsAt - fails) > tolerance)
        {
            WorkMeter.Checkpoint();
            var middle = whole ? Math.Floor((fails + holdsAt) / 2) : (fails + holdsAt) / 2;
            if (!(middle > Math.Min(fails, holdsAt) && middle < Math.Max(fails, holdsAt)))
            {
                break;
            }

            if (holds(middle))
            {
                holdsAt = middle;
            }
            else
            {
                fails = middle;
            }
        }

        return (fails, holdsAt);
    }
}
