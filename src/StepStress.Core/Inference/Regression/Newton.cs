using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>Newton's method within a box, with Levenberg's damping and backtracking. It reports how it ended.</summary>
/// <param name="NeedsPoint">
/// True if the step itself must vanish, and not only its gain: along a ridge that rises for ever the gains die out,
/// but the steps do not.
/// </param>
/// <param name="Gain">It has converged once a step promises less than this.</param>
/// <param name="Far">The range of the working parameters.</param>
public sealed record Newton(bool NeedsPoint, double Gain, int MostSteps, double Far, (double Low, double High) LogSigma)
{
    /// <summary>For an estimate. No real life-stress line or spread lies outside its range.</summary>
    public static Newton ToMaximum { get; } = new(NeedsPoint: true, Gain: 1e-20, MostSteps: 300, Far: 600, (-12, 12));

    /// <summary>For the highest value alone, as of a profile. It goes as far as the arithmetic holds.</summary>
    public static Newton ToSupremum { get; } = new(NeedsPoint: false, Gain: 1e-9, MostSteps: 120, Far: 1e7, (-25, 15));

    /// <summary>A parameter that ends on a bound, and would gain beyond it, is pinned in the result.</summary>
    /// <param name="box">In place of the likelihood's own bounds.</param>
    public SearchResult Maximize(SmoothLikelihood likelihood, Vector start, Box? box = null)
    {
        box ??= likelihood.Bounds;
        var spreadAxis = likelihood.SpreadAxis;
        var here = Evaluate(likelihood, start, box);
        if (here.End == Termination.NeverStarted)
        {
            return here;
        }

        var idle = 0;
        for (var i = 0; i < MostSteps; i++)
        {
            WorkMeter.Checkpoint();
            var point = here.Point;
            var logSigma = point.Dot(spreadAxis);
            if (point.MaxNorm > Far || logSigma < LogSigma.Low || logSigma > LogSigma.High)
            {
                return here with { End = Termination.RanAway };
            }

            var step = Direction(here.Expansion, out var concave);
            var promised = step.Dot(here.Expansion.Score);
            var length = step.MaxNorm;
            if (concave && promised < Gain && (!NeedsPoint || length < 1e-12))
            {
                return here;
            }

            if (concave && NeedsPoint && promised < 1e-11 && length < 1e-5)
            {
                var last = Evaluate(likelihood, point + step, box);
                return last.End == Termination.Converged ? last : here with { End = Termination.Stalled };
            }

            // Near the top a true gain can be smaller than the rounding of a long sum.
            var least = here.Value - (1e-13 * Math.Abs(here.Value));
            var size = Math.Min((4 + (point.MaxNorm / 2)) / length, 1.5 / Math.Abs(step.Dot(spreadAxis)));
            size = Math.Min(size, Math.Min(1, box.Reach(point, step)));
            var halted = promised < 1e-3 ? Termination.Levelled : Termination.Stalled;
            var there = Evaluate(likelihood, point.Plus(size, step), box);
            while (there.Value < least)
            {
                size /= 3;
                if (!(size * promised > 1e-13 && size > 1e-30))
                {
                    return here with { End = halted };
                }

                there = Evaluate(likelihood, point.Plus(size, step), box);
            }

            idle = there.Value - here.Value < 1e-11 ? idle + 1 : 0;
            here = there;
            if (idle == 4)
            {
                return here with { End = halted };
            }
        }

        return here with { End = Termination.OutOfSteps };
    }

    private static SearchResult Evaluate(SmoothLikelihood likelihood, Vector point, Box box)
    {
        point = box.Clamp(point);
        var here = likelihood.At(point);
        if (!here.IsFinite)
        {
            return new(point, Expansion.Impossible, Termination.NeverStarted);
        }

        foreach (var (index, low, high) in box.Sides)
        {
            if ((point[index] <= low && here.Score[index] <= 0) || (point[index] >= high && here.Score[index] >= 0))
            {
                here.Pin(index);
            }
        }

        return new(point, here, Termination.Converged);
    }

    private static Vector Direction(Expansion here, out bool concave)
    {
        var factors = here.Information.Factor();
        concave = factors.IsPositive;
        if (concave)
        {
            return factors.Solve(here.Score);
        }

        var damping = 1e-6;
        while (damping < 1e300 && !Damped(here.Information, damping).IsPositive)
        {
            damping *= 4;
        }

        return Damped(here.Information, 2 * damping).Solve(here.Score);
    }

    /// <summary>With Marquardt's scaling, since the parameters' curvatures can lie decades apart.</summary>
    private static MatrixFactors Damped(Matrix information, double damping)
    {
        var damped = information.Copy();
        for (var i = 0; i < damped.Size; i++)
        {
            damped[i, i] += damping * (Math.Abs(damped[i, i]) + 1e-6);
        }

        return new(damped);
    }
}
