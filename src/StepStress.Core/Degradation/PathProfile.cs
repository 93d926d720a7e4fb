using MathNet.Numerics.LinearAlgebra;
using StepStress.Core.Numerics;

namespace StepStress.Core.Degradation;

/// <summary>
/// Profile-likelihood limits of any function g of the parameters. The maximum of ℓ − (g − target)² / 2s² lies on the
/// profile of g, whatever the target (after Neale and Miller, 1997). So no parameter has to be solved for: the target
/// is moved until ℓ has fallen by z² / 2.
/// </summary>
/// <remarks>
/// The general <see cref="Inference.Estimates.IntervalEstimator"/> gives the same limits, but needs the Hessian at each
/// step, which here costs some twenty gradients. This search needs it only at the maximum.
/// </remarks>
internal sealed class PathProfile(PathFit fit, Func<Vector<double>, double> quantity)
{
    private const int MostRounds = 30;

    /// <summary>s as a share of the standard error. A smaller one holds g more firmly, but slows the search.</summary>
    private const double Slack = 0.1;

    /// <summary>The value of g, and its gradient by central differences.</summary>
    public (double Value, Vector<double> Gradient) TangentAt(Vector<double> point)
    {
        var value = quantity(point);
        var gradient = Vector<double>.Build.Dense(point.Count);
        var moved = point.Clone();

        // The slopes come last, so that the other differences share one exposure.
        for (var i = point.Count - 1; i >= 0; i--)
        {
            var step = 1e-5 * Math.Min(1, Math.Sqrt(fit.Covariance[i, i]));
            if (step > 0)
            {
                moved[i] = point[i] + step;
                var above = quantity(moved);
                moved[i] = point[i] - step;
                gradient[i] = (above - quantity(moved)) / (2 * step);
                moved[i] = point[i];
            }
        }

        return (value, gradient);
    }

    /// <summary>The limit on one side, −1 or 1; infinite if the likelihood does not fall that far.</summary>
    /// <param name="reach">How far to search at least, if the standard error is small beside it.</param>
    public double Limit(double z, int side, double reach)
    {
        var point = OffZero(fit.Point);
        var estimate = quantity(fit.Point);
        var gradient = TangentAt(point).Gradient;
        var response = fit.Covariance * gradient;
        var error = Math.Sqrt(response * gradient);
        if (z == 0 || !(error > 0 && double.IsFinite(error)))
        {
            return z == 0 || error == 0 ? estimate : side * double.PositiveInfinity;
        }

        // The penalty's curvature is added to the likelihood's by the Sherman–Morrison formula.
        var softness = Slack * Slack * error * error;
        var inverse = fit.Covariance - (response.OuterProduct(response) / ((error * error) + softness));

        // Targets are distances from the estimate. These two are known to lie within the limit and beyond it.
        var inside = 0.0;
        var outside = double.PositiveInfinity;
        var distance = z * error * (1 + (Slack * Slack));
        for (var round = 0; round < MostRounds && inside < Math.Max(reach, 30 * z * error); round++)
        {
            var target = estimate + (side * distance);
            var found = QuasiNewton.Maximize(at => Penalized(at, target, softness), OffZero(point), inverse, 1e-6);
            var reached = quantity(found.Point);
            var shortfall = side * (target - reached);
            var fall = fit.LogLikelihood - found.Value - (shortfall * shortfall / (2 * softness));
            var root = Math.Sqrt(2 * Math.Max(0, fall));

            // The pull of the penalty is the slope of the profile, which gives Newton's step for the signed root.
            var correction = (z - root) * root * softness / shortfall;
            if (Math.Abs(z - root) < 0.005 && shortfall > 0)
            {
                return estimate + (side * Math.Max(0, (side * (reached - estimate)) + correction));
            }

            if (root < z)
            {
                inside = distance;
                (point, inverse) = (found.Point, found.Converged ? found.Inverse : inverse);
            }
            else
            {
                outside = distance;
            }

            var next = Math.Min(3 * distance, distance + correction + (shortfall * ((z / root) - 1)));
            distance = next > inside && next < outside ? next : Math.Min(3 * distance, (inside + outside) / 2);
            if (outside - inside < 1e-4 * error)
            {
                break;
            }
        }

        // Where the profile drops too abruptly to be followed, the nearest target beyond the drop is the safe limit.
        return estimate + (side * outside);
    }

    /// <summary>A search that starts with a standard deviation of 0 would never leave it.</summary>
    private Vector<double> OffZero(Vector<double> point)
    {
        const double Errors = 0.2;
        double Moved(int i, double value) =>
            fit.IsNearZero(point, i, Errors) ? Math.CopySign(Errors * Math.Sqrt(fit.Covariance[i, i]), value) : value;

        var moved = point.MapIndexed(Moved, Zeros.Include);
        return double.IsFinite(quantity(moved)) ? moved : point;
    }

    private (double, Vector<double>) Penalized(Vector<double> point, double target, double softness)
    {
        var (value, gradient) = fit.Likelihood.At(point);
        var (reached, tangent) = double.IsFinite(value) ? TangentAt(point) : (double.NaN, gradient);
        var pull = (target - reached) / softness;
        gradient += pull * tangent;
        value -= pull * (target - reached) / 2;
        return (double.IsFinite(value + gradient.Sum()) ? value : double.NegativeInfinity, gradient);
    }
}
