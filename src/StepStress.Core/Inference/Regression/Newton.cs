using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>Newton's method with Levenberg's damping and shortened steps. Every way of ending is told to the caller.</summary>
/// <param name="NeedsPoint">
/// True if the step itself must vanish, and not only its gain: along a ridge that rises for ever the gains die out,
/// but the steps do not.
/// </param>
/// <param name="Far">The range of the working parameters.</param>
internal sealed record Newton(bool NeedsPoint, int MostSteps, double Far, double LeastLogSigma, double MostLogSigma)
{
    /// <summary>For an estimate. No real life-stress line or spread lies outside its range.</summary>
    public static Newton ToMaximum { get; } = new(NeedsPoint: true, MostSteps: 300, Far: 600, LeastLogSigma: -12, MostLogSigma: 12);

    /// <summary>For the height of a profile. It goes as far as the arithmetic holds.</summary>
    public static Newton ToSupremum { get; } = new(NeedsPoint: false, MostSteps: 120, Far: 1e7, LeastLogSigma: -25, MostLogSigma: 15);

    /// <summary>A parameter that ends on a bound of the box, and would gain beyond it, is pinned in the result.</summary>
    public SearchResult Maximize(Func<SmallVector, Expansion> expansion, SmallVector start, in SmallVector spreadAxis, Box box)
    {
        var point = box.Clamp(start);
        var here = Within(box, expansion, point);
        if (!here.IsFinite)
        {
            return new(point, here, Termination.NeverStarted);
        }

        var idle = 0;
        for (var i = 0; i < MostSteps; i++)
        {
            WorkMeter.Checkpoint();
            var logSigma = point.Dot(spreadAxis);
            if (point.MaxNorm > Far || logSigma < LeastLogSigma || logSigma > MostLogSigma)
            {
                return new(point, here, Termination.RanAway);
            }

            var step = Direction(here, out var concave);
            var promised = step.Dot(here.Score);
            if (concave && promised < (NeedsPoint ? 1e-20 : 1e-9) && (!NeedsPoint || step.MaxNorm < 1e-12))
            {
                return new(point, here, Termination.Converged);
            }

            if (concave && NeedsPoint && promised < 1e-11 && step.MaxNorm < 1e-5)
            {
                var last = box.Clamp(point + step);
                return Within(box, expansion, last) is { IsFinite: true } top
                    ? new(last, top, Termination.Converged)
                    : new(point, here, Termination.Stalled);
            }

            // Near the top a true gain can be smaller than the rounding of a long sum.
            var least = here.Value - (1e-13 * Math.Abs(here.Value));
            var size = Math.Min(1, Math.Min((4 + (point.MaxNorm / 2)) / step.MaxNorm, 1.5 / Math.Abs(step.Dot(spreadAxis))));
            size = Math.Min(size, box.Reach(point, step));
            var there = Within(box, expansion, box.Clamp(point + (size * step)));
            while (!(there.Value >= least && there.IsFinite))
            {
                size /= 3;
                if (!(size * promised > 1e-13 && size > 1e-30))
                {
                    return new(point, here, promised < 1e-3 ? Termination.Levelled : Termination.Stalled);
                }

                there = Within(box, expansion, box.Clamp(point + (size * step)));
            }

            idle = there.Value - here.Value < 1e-11 ? idle + 1 : 0;
            point = box.Clamp(point + (size * step));
            here = there;
            if (idle == 4)
            {
                return new(point, here, promised < 1e-3 ? Termination.Levelled : Termination.Stalled);
            }
        }

        return new(point, here, Termination.OutOfSteps);
    }

    private static Expansion Within(Box box, Func<SmallVector, Expansion> expansion, SmallVector point)
    {
        var here = expansion(point);
        foreach (var (index, low, high) in here.IsFinite ? box.Sides : [])
        {
            if ((point[index] <= low && here.Score[index] <= 0) || (point[index] >= high && here.Score[index] >= 0))
            {
                here.Pin(index);
            }
        }

        return here;
    }

    private static SmallVector Direction(in Expansion here, out bool concave)
    {
        var factors = here.Information.Factor();
        concave = factors.IsPositive;
        if (concave)
        {
            return factors.Solve(here.Score);
        }

        // Marquardt's scaling, since the parameters' curvatures can lie decades apart.
        var damping = 1e-6;
        while (damping < 1e300 && !Damped(here.Information, damping).IsPositive)
        {
            damping *= 4;
        }

        return Damped(here.Information, 2 * damping).Solve(here.Score);
    }

    private static Factors Damped(SymmetricMatrix information, double damping)
    {
        for (var i = 0; i < information.Size; i++)
        {
            information[i, i] += damping * (Math.Abs(information[i, i]) + 1e-6);
        }

        return information.Factor();
    }
}
