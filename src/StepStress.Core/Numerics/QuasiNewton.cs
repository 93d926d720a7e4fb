using MathNet.Numerics.LinearAlgebra;

namespace StepStress.Core.Numerics;

/// <summary>
/// Maximization by BFGS with backtracking (Nocedal and Wright, 2006, chapter 6). Unlike MathNet's, it starts from a
/// given curvature, and lets the function be −∞ in places.
/// </summary>
internal static class QuasiNewton
{
    private const int MostSteps = 150;
    private const int MostBacktracks = 25;

    public delegate (double Value, Vector<double> Gradient) Function(Vector<double> point);

    /// <param name="inverse">
    /// About the inverse of the negative Hessian. A parameter whose row is 0 is held at its start.
    /// </param>
    /// <param name="tolerance">It has converged once a full step promises less than half of this.</param>
    /// <param name="longest">For each parameter, the most that one step may change it.</param>
    public static Result Maximize(
        Function function,
        Vector<double> point,
        Matrix<double> inverse,
        double tolerance,
        Vector<double>? longest = null
    )
    {
        var (value, gradient) = function(point);
        for (var i = 0; i < MostSteps && double.IsFinite(value); i++)
        {
            var step = inverse * gradient;
            var promised = step * gradient;
            if (promised < tolerance)
            {
                return new(point, value, inverse, Converged: true);
            }

            step /= Math.Max(1, longest is null ? 0 : step.PointwiseDivide(longest).InfinityNorm());
            var next = function(point + step);
            for (var backtracks = 0; !(next.Value > value + (1e-4 * (step * gradient))); backtracks++)
            {
                if (backtracks == MostBacktracks || step * gradient < 1e-13 * Math.Abs(value))
                {
                    // A very small gain is lost in the rounding of a long sum.
                    return new(point, value, inverse, Converged: promised < 1e-4);
                }

                step /= 4;
                next = function(point + step);
            }

            inverse = Updated(inverse, step, gradient - next.Gradient);
            point += step;
            (value, gradient) = next;
        }

        return new(point, value, inverse, Converged: false);
    }

    private static Matrix<double> Updated(Matrix<double> inverse, Vector<double> step, Vector<double> fall)
    {
        var curvature = step * fall;
        if (!(curvature > 0))
        {
            return inverse;
        }

        var predicted = inverse * fall;
        var weight = 1 + (fall * predicted / curvature);
        return inverse.MapIndexed(
            (i, j, entry) =>
                entry + (((((weight * step[i]) - predicted[i]) * step[j]) - (step[i] * predicted[j])) / curvature),
            Zeros.Include
        );
    }

    public sealed record Result(Vector<double> Point, double Value, Matrix<double> Inverse, bool Converged);
}
