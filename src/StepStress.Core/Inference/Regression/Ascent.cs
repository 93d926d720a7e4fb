using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>A log-likelihood at a point.</summary>
/// <param name="Information">The negative of its second derivatives.</param>
public readonly record struct Surface(double Value, Triple Score, Symmetric Information)
{
    public static Surface Impossible { get; } = new(double.NegativeInfinity, default, default);

    public bool IsFinite =>
        double.IsFinite(
            Value + Score.X + Score.Y + Score.Z + Information.XX + Information.YY + Information.ZZ + Information.XY + Information.XZ + Information.YZ
        );
}

/// <summary>Where a climb ended. Unless it <paramref name="Converged"/>, the point is no estimate.</summary>
public readonly record struct Summit(Triple Point, Surface Surface, bool Converged);

/// <summary>
/// Newton's method with Levenberg's damping and step halving. Convergence needs the step itself to vanish: along a
/// ridge that rises for ever the gains die out, but the steps do not.
/// </summary>
internal static class Ascent
{
    private const int MostSteps = 300;

    /// <summary>No real life-stress line or spread lies this far out in the scaled parameters.</summary>
    private const double Far = 600,
        FarLogSigma = 12;

    public static Summit Climb(Func<Triple, Surface> surface, Triple start)
    {
        var (point, here, idle) = (start, surface(start), 0);
        for (var i = 0; i < MostSteps && here.IsFinite && idle < 4 && point.MaxNorm < Far && Math.Abs(point.Z) < FarLogSigma; i++)
        {
            var (step, concave) = Direction(here);
            if (concave && step.MaxNorm < 1e-5 && step.Dot(here.Score) < 1e-11)
            {
                return surface(point + step) is { IsFinite: true } top ? new(point + step, top, true) : new(point, here, false);
            }

            var size = Math.Min(1, Math.Min((4 + (point.MaxNorm / 2)) / step.MaxNorm, 1.5 / Math.Abs(step.Z)));

            // Near the top a true gain can be smaller than the rounding of a long sum.
            var least = here.Value - (1e-13 * Math.Abs(here.Value));
            var there = surface(point + (size * step));
            for (; !(there.IsFinite && there.Value >= least); there = surface(point + (size * step)))
            {
                if ((size /= 3) * step.MaxNorm < 1e-14)
                {
                    return new(point, here, false);
                }
            }

            idle = there.Value - here.Value < 1e-11 ? idle + 1 : 0;
            (point, here) = (point + (size * step), there);
        }

        return new(point, here, false);
    }

    private static (Triple Step, bool Concave) Direction(in Surface here)
    {
        var information = here.Information;
        var factored = information.Factor();
        if (factored.IsPositive)
        {
            return (factored.Solve(here.Score), true);
        }

        // Marquardt's scaling, since the parameters' curvatures can lie decades apart.
        var diagonal = Symmetric.Diagonal(Math.Abs(information.XX) + 1e-6, Math.Abs(information.YY) + 1e-6, Math.Abs(information.ZZ) + 1e-6);
        var damping = 1e-6;
        while (damping < 1e300 && !(information + (damping * diagonal)).Factor().IsPositive)
        {
            damping *= 4;
        }

        return ((information + (2 * damping * diagonal)).Factor().Solve(here.Score), false);
    }
}
