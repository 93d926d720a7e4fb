namespace StepStress.Core.Numerics;

/// <summary>Refines a bracketed minimum of a function of one variable. The function may be +∞ in places.</summary>
public static class Minimum
{
    private const double GoldenCut = 0.3819660112501051;

    /// <summary>Brent's (1973) golden section with parabolic steps, from a point <paramref name="x"/> no worse than the ends.</summary>
    public static (double At, double Value) Refine(Func<double, double> f, double low, double high, double x, double fx, double tolerance = 1e-7)
    {
        double w = x,
            v = x,
            fw = fx,
            fv = fx,
            step = 0,
            earlier = 0;
        tolerance = Math.Max(tolerance, Resolution(low, high));
        while (Math.Max(x - low, high - x) > 2 * tolerance)
        {
            WorkMeter.Checkpoint();
            var r = (x - w) * (fx - fv);
            var q = (x - v) * (fx - fw);
            var parabolic = (((x - w) * r) - ((x - v) * q)) / (2 * (q - r));
            var wider = x - low > high - x ? low - x : high - x;
            if (Math.Abs(earlier) > tolerance && Math.Abs(parabolic) < Math.Abs(earlier) / 2 && x + parabolic > low && x + parabolic < high)
            {
                var nearAnEnd = Math.Min(x + parabolic - low, high - x - parabolic) < 2 * tolerance;
                (earlier, step) = (step, nearAnEnd ? Math.CopySign(tolerance, wider) : parabolic);
            }
            else
            {
                (earlier, step) = (wider, GoldenCut * wider);
            }

            var u = x + Math.CopySign(Math.Max(Math.Abs(step), tolerance), step);
            var fu = f(u);
            if (fu < fx)
            {
                (low, high) = u < x ? (low, x) : (x, high);
                (v, fv, w, fw, x, fx) = (w, fw, x, fx, u, fu);
                continue;
            }

            (low, high) = u < x ? (u, high) : (low, u);
            if (fu <= fw || w == x)
            {
                (v, fv, w, fw) = (w, fw, u, fu);
            }
            else if (fu <= fv || v == x || v == w)
            {
                (v, fv) = (u, fu);
            }
        }

        return (x, fx);
    }

    /// <summary>Golden section over the whole numbers strictly between the ends.</summary>
    public static (double At, double Value) RefineWhole(Func<double, double> f, double low, double high, double x, double fx)
    {
        // Beyond 2⁵³ not every whole number is a double.
        while (Math.Max(x - low, high - x) > Math.Max(1, Resolution(x, x)))
        {
            WorkMeter.Checkpoint();
            var wider = x - low > high - x ? low - x : high - x;
            var u = x + Math.CopySign(Math.Max(1, Math.Floor(GoldenCut * Math.Abs(wider))), wider);
            var fu = f(u);
            if (fu < fx)
            {
                (low, high) = u < x ? (low, x) : (x, high);
                (x, fx) = (u, fu);
            }
            else
            {
                (low, high) = u < x ? (u, high) : (low, u);
            }
        }

        return (x, fx);
    }

    /// <summary>A few rounding errors. A smaller step might not move the point, so the search would not end.</summary>
    private static double Resolution(double low, double high) => 1e-15 * Math.Max(Math.Abs(low), Math.Abs(high));
}
