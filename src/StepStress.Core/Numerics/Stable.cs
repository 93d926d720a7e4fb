namespace StepStress.Core.Numerics;

/// <summary>
/// Elementary functions that keep their relative precision near zero. The framework's versions do not, and
/// MathNet's <c>Expm1</c> is off by 2e-8 of itself at −0.0073. The tests hold these within 4e-15.
/// </summary>
public static class Stable
{
    /// <summary>ln(1 + x), by Kahan's correction for the rounding of 1 + x.</summary>
    public static double Log1p(double x)
    {
        var sum = 1 + x;
        return sum == 1 || double.IsPositiveInfinity(x) ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>exp(x) − 1.</summary>
    public static double Expm1(double x)
    {
        if (Math.Abs(x) > 0.06)
        {
            return Math.Exp(x) - 1;
        }

        var tail = (1.0 / 720) + (x * ((1.0 / 5040) + (x * ((1.0 / 40320) + (x * (1.0 / 362880))))));
        return x * (1 + (x * (0.5 + (x * ((1.0 / 6) + (x * ((1.0 / 24) + (x * ((1.0 / 120) + (x * tail))))))))));
    }

    /// <summary>1 − exp(−hazard): the chance of failing under a cumulative hazard.</summary>
    public static double Chance(double hazard) => -Expm1(-hazard);

    /// <summary>1 − exp(−hazard) and exp(−hazard), for the price of one.</summary>
    public static (double Chance, double Survival) ChanceAndSurvival(double hazard)
    {
        var part = hazard < 0.06 ? Chance(hazard) : Math.Exp(-hazard);
        return hazard < 0.06 ? (part, 1 - part) : (1 - part, part);
    }

    /// <summary>ln(1 − exp(−hazard)), with its derivatives in the log of the hazard.</summary>
    public static Jet LogChance(double hazard)
    {
        var (chance, survival) = ChanceAndSurvival(hazard);
        if (survival == 0)
        {
            return default;
        }

        var slope = hazard * survival / chance;
        return new(chance < 0.5 ? Math.Log(chance) : Log1p(-survival), slope, slope * (1 - (hazard / chance)));
    }

    /// <summary>−ln(1 − chance): the inverse of <see cref="Chance(double)"/>.</summary>
    public static double Hazard(double chance) => -Log1p(-chance);

    /// <summary>1 − (1 − chance)^trials.</summary>
    public static double AtLeastOne(double chance, double trials) => chance >= 1 ? Math.Sign(trials) : Chance(trials * Hazard(chance));

    /// <summary>(1 − (1 − chance)^trials) / chance, which tends to <paramref name="trials"/> as the chance vanishes.</summary>
    public static double AtLeastOneOverChance(double chance, double trials) => chance < 1e-200 ? trials : AtLeastOne(chance, trials) / chance;

    /// <summary>ln(exp(a) + exp(b)).</summary>
    public static double LogSum(double a, double b)
    {
        var (low, high) = a < b ? (a, b) : (b, a);
        return double.IsInfinity(high) ? high : high + Log1p(Math.Exp(low - high));
    }

    /// <summary>The number, or null where it is unbounded or undefined.</summary>
    public static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
