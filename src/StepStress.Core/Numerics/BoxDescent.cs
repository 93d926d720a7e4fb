namespace StepStress.Core.Numerics;

/// <summary>
/// A local minimum of a smooth function in the unit cube, by BFGS steps that are projected onto the cube (Nocedal and
/// Wright, 2006, chapter 6). Gradients are taken by differences, in the order of the coordinates.
/// </summary>
public static class BoxDescent
{
    private const int MostSteps = 60;
    private const double Nudge = 1e-5;
    private const double LongestStep = 0.15;

    /// <summary>The curvature that is supposed until the steps have shown the true one.</summary>
    private const double FirstCurvature = 60;

    /// <param name="tolerance">It ends after two steps in a row that gain less than this.</param>
    public static (double[] Point, double Loss) From(Func<double[], double> loss, double[] start, double tolerance)
    {
        var point = start;
        var value = loss(point);
        if (point.Length == 0 || !double.IsFinite(value))
        {
            return (point, value);
        }

        var gradient = GradientAt(loss, point, value);
        var inverse = FirstInverse(point.Length);
        for (int step = 0, smallGains = 0; step < MostSteps; step++)
        {
            WorkMeter.Checkpoint();
            var (next, nextValue) = Backtrack(loss, point, value, DirectionAt(point, gradient, inverse));
            smallGains = value - nextValue < tolerance ? smallGains + 1 : 0;
            if (smallGains == 2)
            {
                return (next, nextValue);
            }

            if (next == point)
            {
                inverse = FirstInverse(point.Length);
                continue;
            }

            var nextGradient = GradientAt(loss, next, nextValue);
            double[] move = [.. next.Zip(point, (to, from) => to - from)];
            Update(inverse, move, [.. move.Select((moved, i) => moved == 0 ? 0 : nextGradient[i] - gradient[i])]);
            (point, value, gradient) = (next, nextValue, nextGradient);
        }

        return (point, value);
    }

    private static double[][] FirstInverse(int size) =>
        [
            .. Enumerable
                .Range(0, size)
                .Select(row => Enumerable.Range(0, size).Select(i => i == row ? 1 / FirstCurvature : 0).ToArray()),
        ];

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    private static double[] GradientAt(Func<double[], double> loss, double[] point, double value)
    {
        var gradient = new double[point.Length];
        for (var i = 0; i < point.Length; i++)
        {
            double[] nudged = [.. point];
            var nudge = point[i] > 0.5 ? -Nudge : Nudge;
            nudged[i] += nudge;
            var slope = (loss(nudged) - value) / nudge;
            gradient[i] = double.IsFinite(slope) ? slope : 0;
        }

        return gradient;
    }

    /// <summary>A coordinate that rests on a face, and is pressed against it, stays there.</summary>
    private static double[] DirectionAt(double[] point, double[] gradient, double[][] inverse)
    {
        bool IsHeld(int i) => (point[i] == 0 && gradient[i] > 0) || (point[i] == 1 && gradient[i] < 0);
        double[] free = [.. gradient.Select((slope, i) => IsHeld(i) ? 0 : slope)];
        return [.. inverse.Select((row, i) => IsHeld(i) ? 0 : -Dot(row, free))];
    }

    /// <summary>The first lower point along a direction; the same array if there is none.</summary>
    private static (double[], double) Backtrack(
        Func<double[], double> loss,
        double[] point,
        double value,
        double[] direction
    )
    {
        var longest = direction.Max(Math.Abs);
        for (var size = Math.Min(1, LongestStep / longest); size * longest > 10 * Nudge; size /= 3)
        {
            double[] trial = [.. point.Select((place, i) => Math.Clamp(place + (size * direction[i]), 0, 1))];
            if (loss(trial) is var there && there < value)
            {
                return (trial, there);
            }
        }

        return (point, value);
    }

    /// <summary>
    /// Equation 6.17. A step along which the slope did not rise says nothing of a minimum, and is skipped.
    /// </summary>
    private static void Update(double[][] inverse, double[] move, double[] rise)
    {
        var curvature = Dot(move, rise);
        if (!(curvature > 1e-12))
        {
            return;
        }

        var mapped = Array.ConvertAll(inverse, row => Dot(row, rise));
        var factor = 1 + (Dot(rise, mapped) / curvature);
        for (var i = 0; i < move.Length; i++)
        {
            for (var j = 0; j < move.Length; j++)
            {
                inverse[i][j] +=
                    ((factor * move[i] * move[j]) - (move[i] * mapped[j]) - (mapped[i] * move[j])) / curvature;
            }
        }
    }
}
