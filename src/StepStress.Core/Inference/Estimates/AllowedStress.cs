using StepStress.Core.Inference.Limits;
using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Estimates;

/// <summary>
/// The held stress at which a life equals a required one. Its log-Wald and likelihood limits are the stresses at which
/// that life's own limits do, as in Fieller's interval.
/// </summary>
/// <param name="near">Any stress in the range of the test.</param>
public sealed class AllowedStress(StressScale scale, double requiredLife, double near)
{
    private const int MostSteps = 30;

    /// <summary>Null if, at the estimate, life does not fall with the stress or no stress gives that life.</summary>
    /// <param name="lifeAt">For a stress, the life there as a quantity on the log scale.</param>
    /// <param name="estimate">In place of the estimator's own way to form an estimate.</param>
    public Estimate? Of(
        IntervalEstimator estimator,
        Func<double, Quantity> lifeAt,
        Func<Quantity, Estimate>? estimate = null
    )
    {
        (double X, double Slope) RootAt(Vector point) => Solve(stress => lifeAt(stress).At(point).Value, near);

        // The transformed stress is measured in units of the log life, in which the limits' tolerances are set.
        var (root, steepness) = RootAt(estimator.Point);
        var unit = Math.Abs(1 / steepness);
        Tangent At(Vector point)
        {
            var (x, slope) = RootAt(point);
            return double.IsNaN(x)
                ? new(x, default)
                : new(x / unit, -1 / (slope * unit) * lifeAt(scale.Restore(x)).At(point).Gradient);
        }

        if (double.IsNaN(root))
        {
            return null;
        }

        Coordinate CoordinateAt(Vector point) => lifeAt(scale.Restore(RootAt(point).X)).CoordinateAt(point);
        var allowed = (estimate ?? estimator.Of)(new(ScaleIn(unit), At, CoordinateAt));
        if (allowed.Intervals.ContainsKey(IntervalMethod.LogWald))
        {
            var limits = Inverted(stress => estimator.WaldOf(lifeAt(stress)), root, estimator.Options);
            allowed.Intervals[IntervalMethod.LogWald] = limits;
        }

        return allowed;
    }

    /// <summary>For a life that has only Wald limits.</summary>
    internal Estimate? Of(Func<double, WaldLimits> lifeAt, IntervalOptions options)
    {
        var (x, slope) = Solve(stress => lifeAt(stress).OnScale, near);
        if (double.IsNaN(x))
        {
            return null;
        }

        var size = Math.Abs(slope);
        var wald = new WaldLimits(ScaleIn(1 / size), x * size, lifeAt(scale.Restore(x)).ErrorOnScale);
        var limits = Inverted(lifeAt, x, options);
        return new(wald.Value, Stable.Finite(wald.Error), new() { [IntervalMethod.LogWald] = limits });
    }

    private Interval Inverted(Func<double, WaldLimits> lifeAt, double root, IntervalOptions options)
    {
        double Limit(int side)
        {
            var x = Solve(stress => Math.Log(lifeAt(stress).LogWald(options.Z, side)), scale.Restore(root)).X;
            return double.IsNaN(x) ? side * double.PositiveInfinity : scale.Restore(x);
        }

        return options.Between(Limit, scale.Lowest);
    }

    private Scale ScaleIn(double unit)
    {
        // Past an infinite stress, a reciprocal scale comes back from below its floor.
        double Stress(double w) => scale.Direction < 0 && w <= 0 ? double.PositiveInfinity : scale.Restore(w * unit);
        double Slope(double w) => (Stress(w + 1e-5) - Stress(w - 1e-5)) / 2e-5;
        return new(w => (Stress(w), Slope(w)), scale.Lowest, Direction: scale.Direction);
    }

    /// <summary>
    /// The transformed stress at which a log life falls through the required one, and its slope there; NaN if there is
    /// none. A log life is linear in it, or nearly so, which suits Newton's method.
    /// </summary>
    private (double X, double Slope) Solve(Func<double, double> logLife, double start)
    {
        var x = scale.Transform(start);
        for (var i = 0; i < MostSteps && double.IsFinite(x) && scale.Restore(x) > scale.Lowest; i++)
        {
            var step = 1e-4 * (scale.Direction < 0 ? x : 1 + Math.Abs(x));
            var slope = (logLife(scale.Restore(x + step)) - logLife(scale.Restore(x - step))) / (2 * step);
            var excess = logLife(scale.Restore(x)) - Math.Log(requiredLife);
            x -= slope * scale.Direction < 0 ? excess / slope : double.NaN;
            if (Math.Abs(excess) < 1e-9 * (1 + Math.Abs(slope * x)))
            {
                return (x, slope);
            }
        }

        return (double.NaN, double.NaN);
    }
}
