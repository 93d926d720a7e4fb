using StepStress.Core.Numerics;

namespace StepStress.Core.Life;

/// <summary>Expected numbers of units that fail in each of two steps and that outlive both.</summary>
public readonly record struct TwoStepCounts(double First, double Second, double Survivors);

/// <summary>
/// The trinomial outcome of a two-step test without withdrawals (Arefi and Razmkhah, 2013, eq. 8 to 11 and 22 to 24),
/// rearranged so that nothing cancels when failures are very rare or nearly sure.
/// </summary>
public readonly struct TwoSteps
{
    private readonly double firstHazard,
        secondHazard,
        units;

    // A unit fails in step 1 with chance a, in step 2 with chance b, and in neither with chance c.
    private readonly double a,
        b,
        c,
        notA,
        secondChance;

    /// <summary>From the cumulative hazard that each step adds.</summary>
    public TwoSteps(double firstHazard, double secondHazard, int units)
    {
        (this.firstHazard, this.secondHazard, this.units) = (firstHazard, secondHazard, units);
        (a, notA) = Stable.ChanceAndSurvival(firstHazard);
        (secondChance, var secondSurvival) = Stable.ChanceAndSurvival(secondHazard);
        (b, c) = (notA * secondChance, notA * secondSurvival);
    }

    public double LogNoneInFirst => -units * firstHazard;

    public double LogNoneInSecond => units * (b < 0.5 ? Stable.Log1p(-b) : Math.Log(a + c));

    public double LogNoneInBoth => -units * (firstHazard + secondHazard);

    /// <summary>The log of the odds that some step sees no failure, which stays precise as that chance nears 0 or 1.</summary>
    public double LogOddsOfNoneInEither
    {
        get
        {
            var (first, second) = (LogNoneInFirst, LogNoneInSecond);
            var high = Math.Max(first, second);
            var logEither = high + Stable.Log1p(Math.Exp(Math.Min(first, second) - high) - Math.Exp(LogNoneInBoth - high));
            return logEither < -0.1 ? logEither - (logEither < -37 ? 0 : Math.Log(Stable.Chance(-logEither))) : logEither - LogChanceOfFailuresInBoth;
        }
    }

    public double LogChanceOfFailuresInBoth => Math.Log(Sums().Both * secondChance) - firstHazard;

    public TwoStepCounts ExpectedGivenFailuresInBoth
    {
        get
        {
            var sums = Sums();
            var each = units / sums.Both;
            return new(each * a * sums.B, each * a * sums.A, each * c * sums.BothWithOneFewer);
        }
    }

    /// <summary>
    /// A and B are (1 − (1 − y)^(n−1)) / y at y = a and b. Both is P(a failure in both steps) / b, written as the
    /// product of the steps' chances less their covariance.
    /// </summary>
    private (double A, double B, double Both, double BothWithOneFewer) Sums()
    {
        var notB = a + c;
        var overlap = Math.Min(1, secondChance * a / notB);
        var (sumA, powerA) = Series(a, notA, units - 2);
        var (sumB, powerB) = Series(b, notB, units - 2);
        var sumOverlap = Series(overlap, 1 - overlap, units - 2).Sum;
        (sumA, sumB, sumOverlap) = (1 + (notA * sumA), 1 + (notB * sumB), 1 + ((1 - overlap) * sumOverlap));
        var fewer = a * ((sumA * sumB) - (powerA * powerB * sumOverlap));
        var both = a * (((1 + (notA * sumA)) * (1 + (notB * sumB))) - (powerA * notA * powerB * notB * (1 + ((1 - overlap) * sumOverlap))));
        return (sumA, sumB, both, fewer);
    }

    /// <summary>The sum of the first <paramref name="terms"/> powers of 1 − y, and the next power.</summary>
    private static (double Sum, double Power) Series(double y, double notY, double terms)
    {
        if (terms >= 64)
        {
            var hazard = terms * (y < 0.5 ? Stable.Hazard(y) : -Math.Log(notY));
            var (chance, survival) = Stable.ChanceAndSurvival(hazard);
            return (y < 1e-200 ? terms : chance / y, survival);
        }

        // Few terms: doubling is quicker than logarithms, and as precise.
        var (sum, power) = (0.0, 1.0);
        for (var bit = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)terms + 1) >> 1; bit > 0; bit >>= 1)
        {
            (sum, power) = (sum * (1 + power), power * power);
            if (((int)terms & bit) != 0)
            {
                (sum, power) = (sum + power, power * notY);
            }
        }

        return (sum, power);
    }
}
