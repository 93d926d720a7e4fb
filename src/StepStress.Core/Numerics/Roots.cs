namespace StepStress.Core.Numerics;

/// <summary>Root finding for functions that may be infinite on part of the bracket, which MathNet's solvers do not allow.</summary>
public static class Roots
{
    /// <summary>Twice the halvings that take the widest bracket of doubles to the narrowest.</summary>
    private const int MostSteps = 4200;

    /// <summary>
    /// A root between two points where the function differs in sign, by Chandrupatla's (1997) mix of bisection and
    /// inverse quadratic interpolation. The result is on the side of the root where the function is not negative.
    /// </summary>
    public static double Between(Func<double, double> f, double a, double fa, double b, double fb, double tolerance)
    {
        var t = double.IsFinite(fa - fb) ? fa / (fa - fb) : 0.5;
        for (var step = 0; step < MostSteps && fa != 0 && fb != 0; step++)
        {
            WorkMeter.Checkpoint();
            var least = (tolerance + (4e-16 * Math.Max(Math.Abs(a), Math.Abs(b)))) / Math.Abs(b - a);
            if (!(least < 0.5))
            {
                break;
            }

            var x = a + (Math.Clamp(t, least, 1 - least) * (b - a));
            var fx = f(x);
            var (c, fc) = (a, fa);
            if (fx >= 0 != fa >= 0)
            {
                (c, fc, b, fb) = (b, fb, a, fa);
            }

            (a, fa) = (x, fx);
            var xi = (a - b) / (c - b);
            var phi = (fa - fb) / (fc - fb);
            t =
                phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
                    ? (fa / (fb - fa) * fc / (fb - fc)) + ((c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb))
                    : 0.5;
        }

        return fb == 0 || !(fa >= 0) ? b : a;
    }

    /// <summary>The first change of sign on the way from <paramref name="start"/>, in strides that double; null if there is none within <paramref name="reach"/>.</summary>
    public static double? Outward(Func<double, double> f, double start, double atStart, double stride, double reach, double tolerance)
    {
        var (near, atNear) = (start, atStart);
        for (var distance = Math.Abs(stride); distance > 0; distance *= 2)
        {
            WorkMeter.Checkpoint();
            var far = start + Math.CopySign(Math.Min(distance, reach), stride);
            var atFar = f(far);
            if (atFar >= 0 != atStart >= 0)
            {
                return Between(f, near, atNear, far, atFar, tolerance);
            }

            if (!(distance < reach))
            {
                break;
            }

            (near, atNear) = (far, atFar);
        }

        return null;
    }
}
