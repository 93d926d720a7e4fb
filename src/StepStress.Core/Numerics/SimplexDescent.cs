namespace StepStress.Core.Numerics;

/// <summary>
/// Local minimization over weights that are not negative and matter only by their ratios. Good plans use few
/// steps or levels, of sizes that lie decades apart, so this is an active-set method: Newton steps on the
/// logarithms of the weights in use, deactivating those that only harm and activating those that help.
/// </summary>
/// <param name="loss">May be +∞.</param>
/// <param name="usualWeight">A weight at which an unused entry would begin to matter.</param>
/// <param name="convex">True if an entry that does not help at a small weight cannot help at a large one.</param>
/// <param name="leastGain">It stops once a round gains less.</param>
public sealed class SimplexDescent(Func<double[], double> loss, Func<int, double[], double> usualWeight, bool convex, double leastGain = 1e-13)
{
    private const double Stencil = 2e-4;
    private const double LongestStep = 3;
    private const int MostRestarts = 4;
    private static readonly double[] SmallTrial = [1e-4];
    private static readonly double[] AllTrials = [1e-4, 0.03, 0.3, 2];

    private double[] weights = [];
    private double value;

    /// <summary>The minimum reached from <paramref name="start"/>.</summary>
    public DescentResult From(double[] start)
    {
        weights = [.. start];
        value = loss(weights);
        var settled = false;
        for (var restart = 0; restart < MostRestarts && !settled; restart++)
        {
            // A whole run of rounds that gains this little changes no reported figure.
            var before = value;
            settled = Descend() || before - value < 1e-7;
        }

        var vanishing = weights.Count(weight => weight > 0) > 1 && Enumerable.Range(0, weights.Length).Any(IsVanishing);
        return new(weights, value, vanishing, settled);
    }

    /// <summary>False if it is still gaining when its rounds run out.</summary>
    private bool Descend()
    {
        for (var round = 0; round < 100 + (40 * weights.Length); round++)
        {
            if (!double.IsFinite(value))
            {
                return true;
            }

            var before = value;
            Step();
            Deactivate();
            var gain = before - value;

            // While an entry waits to be activated, there is no use in polishing the rest.
            if (gain < Math.Max(1e-6, leastGain) && !Activate() && gain < leastGain)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsVanishing(int index) =>
        weights[index] > 0 && !double.IsFinite(LossWith(index, 0)) && LossWith(index, weights[index] * 1e-3) <= value + LineScan.Noise(value);

    private double LossWith(int index, double weight)
    {
        WorkMeter.Checkpoint();
        var kept = weights[index];
        weights[index] = weight;
        var result = weight > 0 || Array.Exists(weights, other => other > 0) ? loss(weights) : double.PositiveInfinity;
        weights[index] = kept;
        return result;
    }

    private void Deactivate()
    {
        for (var i = 0; i < weights.Length; i++)
        {
            if (weights[i] > 0 && LossWith(i, 0) is var without && without <= value + 1e-15)
            {
                (weights[i], value) = (0, without);
            }
        }
    }

    private bool Activate()
    {
        var (best, weight, bestValue) = (-1, 0.0, value - (10 * Math.Min(leastGain, 1e-7)));
        for (var i = 0; i < weights.Length; i++)
        {
            if (weights[i] > 0)
            {
                continue;
            }

            var usual = usualWeight(i, weights);
            foreach (var share in convex ? SmallTrial : AllTrials)
            {
                if (LossWith(i, share * usual) is var with && with < bestValue)
                {
                    (best, weight, bestValue) = (i, share * usual, with);
                }
            }
        }

        if (best >= 0)
        {
            (weights[best], value) = (weight, bestValue);
            Stretch(best, 4);
        }

        return best >= 0;
    }

    /// <summary>Multiplies one weight by <paramref name="factor"/> for as long as that helps.</summary>
    private void Stretch(int index, double factor)
    {
        for (var i = 0; i < 40 && LossWith(index, weights[index] * factor) is var next && next < value; i++)
        {
            (weights[index], value) = (weights[index] * factor, next);
        }
    }

    private void Step()
    {
        var anchor = Array.IndexOf(weights, weights.Max());
        Span<int> free = stackalloc int[weights.Length];
        var count = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            if (weights[i] > 0 && i != anchor)
            {
                free[count++] = i;
            }
        }

        free = free[..count];
        Span<double> step = stackalloc double[count];
        if (count > 0 && !(NewtonDirection(free, step) && Follow(free, step)))
        {
            // Derivatives fail beside a kink or an infinite loss, so each weight is searched alone.
            for (var size = 0.5; size > Math.Max(1e-9, leastGain) && step.ContainsAnyExcept(0); size /= 8)
            {
                foreach (var i in free)
                {
                    Stretch(i, 1 + size);
                    Stretch(i, 1 / (1 + size));
                }
            }
        }
    }

    private bool NewtonDirection(ReadOnlySpan<int> free, Span<double> step)
    {
        var n = free.Length;
        var up = Math.Exp(Stencil);
        Span<double> above = stackalloc double[n];
        Span<double> hessian = stackalloc double[n * n];
        var finite = true;
        for (var i = 0; i < n; i++)
        {
            var kept = weights[free[i]];
            var below = LossWith(free[i], kept / up);
            above[i] = LossWith(free[i], kept * up);
            step[i] = (below - above[i]) / (2 * Stencil);
            hessian[(i * n) + i] = (above[i] - (2 * value) + below) / (Stencil * Stencil);
            weights[free[i]] = kept * up;
            for (var j = 0; j < i; j++)
            {
                hessian[(i * n) + j] = (LossWith(free[j], weights[free[j]] * up) - above[i] - above[j] + value) / (Stencil * Stencil);
            }

            weights[free[i]] = kept;
        }

        foreach (var entry in hessian)
        {
            finite &= double.IsFinite(entry);
        }

        if (finite)
        {
            Cholesky.SolveDamped(hessian, step);
        }

        return finite;
    }

    /// <summary>Moves along the direction as far as helps. False if a sizeable step was promised and none helps.</summary>
    private bool Follow(ReadOnlySpan<int> free, ReadOnlySpan<double> step)
    {
        var longest = 0.0;
        foreach (var entry in step)
        {
            longest = Math.Max(longest, Math.Abs(entry));
        }

        double[] trial = [.. weights];
        for (var scale = Math.Min(1, LongestStep / longest); scale * longest > 1e-7; scale /= 3)
        {
            for (var i = 0; i < free.Length; i++)
            {
                trial[free[i]] = weights[free[i]] * Math.Exp(scale * step[i]);
            }

            if (loss(trial) is var next && next < value)
            {
                (weights, value) = (trial, next);
                return true;
            }
        }

        return longest < 1e-3;
    }
}
