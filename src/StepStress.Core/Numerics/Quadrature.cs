using MathNet.Numerics.Integration;

namespace StepStress.Core.Numerics;

/// <summary>Integration with MathNet's ten-point Gauss–Legendre rule, moved to the interval from 0 to 1.</summary>
public static class Quadrature
{
    private const int MostDepth = 30;

    /// <summary>For each of the caller's panels. An integrand with rounding noise would never settle.</summary>
    private const int MostHalvings = 5000;

    /// <summary>The share of an integral that may still be in doubt when the halvings have run out.</summary>
    private const double WorstAccuracy = 1e-3;

    private static readonly GaussLegendreRule Rule = new(0, 1, 10);
    private static readonly double[] RuleNodes = Rule.Abscissas;
    private static readonly double[] RuleWeights = Rule.Weights;

    public static ReadOnlySpan<double> Nodes => RuleNodes;

    public static ReadOnlySpan<double> Weights => RuleWeights;

    /// <summary>
    /// The integral of a function that is not negative, over the panels between rising <paramref name="breaks"/>, to
    /// about <paramref name="accuracy"/> of itself.
    /// </summary>
    /// <exception cref="NoAnswerException">The function is too irregular to integrate.</exception>
    public static double Integrate(Func<double, double> f, IReadOnlyList<double> breaks, double accuracy = 1e-10)
    {
        var rough = new double[breaks.Count - 1];
        for (var i = 0; i < rough.Length; i++)
        {
            rough[i] = Panel(f, breaks[i], breaks[i + 1]);
        }

        // One tolerance for all panels: those that add next to nothing need no digits of their own.
        var tolerance = accuracy * rough.Sum();
        int halvingsLeft;
        var unsettled = 0.0;
        double Halve(double low, double high, double whole, int depth)
        {
            var middle = (low + high) / 2;
            var left = Panel(f, low, middle);
            var right = Panel(f, middle, high);
            var error = Math.Abs(left + right - whole);
            if (error > tolerance && depth < MostDepth && halvingsLeft-- > 0)
            {
                return Halve(low, middle, left, depth + 1) + Halve(middle, high, right, depth + 1);
            }

            unsettled += error > tolerance ? error : 0;
            return left + right;
        }

        var total = 0.0;
        for (var i = 0; i < rough.Length; i++)
        {
            halvingsLeft = MostHalvings;
            total += Halve(breaks[i], breaks[i + 1], rough[i], depth: 0);
        }

        return unsettled > WorstAccuracy * total ? throw TooIrregular() : total;
    }

    private static NoAnswerException TooIrregular() =>
        new(
            "The chance of failure changes too abruptly over time to be integrated. "
                + "Check the stresses, rates and slopes for a value that is far too large."
        );

    private static double Panel(Func<double, double> f, double low, double high)
    {
        WorkMeter.Checkpoint();
        var sum = 0.0;
        for (var i = 0; i < RuleNodes.Length; i++)
        {
            sum += RuleWeights[i] * f(low + ((high - low) * RuleNodes[i]));
        }

        return sum * (high - low);
    }
}
