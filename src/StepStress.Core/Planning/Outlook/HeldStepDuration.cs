using StepStress.Core.Information;
using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Planning.Outlook;

/// <summary>
/// The fast path of <see cref="TestDuration"/> for one batch on held steps. The alternating sums of Han and Ng (2012,
/// section 4) lose all their digits beyond about 50 units, so these sums have only positive terms.
/// </summary>
internal static class HeldStepDuration
{
    /// <summary>Up to this many units the finite sum is quicker than quadrature.</summary>
    private const int MostUnitsToSum = 1000;

    private const int MostCyclesToSum = 4000;

    /// <summary>Until the last unit fails or the steps end; +∞ if that has no mean.</summary>
    public static double Of(StepCourse course, int units)
    {
        var total = 0.0;
        for (var i = 0; i < course.Steps.Length; i++)
        {
            total += OfStep(course.Law, course.Scales[i], course.Steps[i], units);
        }

        return total;
    }

    private static double OfStep(LifeLaw law, double scale, in StepFigures step, int units)
    {
        if (step.Duration == 0 || step.OnTest == 0)
        {
            return 0;
        }

        if (law.Family is { HasConstantHazard: true, WholeCycles: false } && units <= MostUnitsToSum)
        {
            return scale * PowerSum(step.OnTest, Stable.Chance(step.AddedHazard), units);
        }

        var cycles = Math.Min(step.Duration, Math.Ceiling(55 * scale));
        if (law.Family.WholeCycles && cycles <= MostCyclesToSum)
        {
            return CycleSum(step.OnTest, Math.Exp(-1 / scale), (int)cycles, units);
        }

        return double.IsInfinity(step.Duration) && !Milestones.HasMean(law) ? double.PositiveInfinity : Integral(law, scale, step, units);
    }

    private static double CycleSum(double onTest, double survival, int cycles, int units)
    {
        var sum = 0.0;
        for (var cycle = 0; cycle < cycles; cycle++)
        {
            sum += units <= MostUnitsToSum ? 1 - Power(1 - onTest, units) : Stable.AtLeastOne(onTest, units);
            onTest *= survival;
        }

        return sum;
    }

    /// <summary>By repeated squaring, which for few units is several times as quick as a logarithm and its inverse.</summary>
    private static double Power(double value, int exponent)
    {
        var power = 1.0;
        for (; exponent > 0; exponent >>= 1)
        {
            power *= (exponent & 1) == 1 ? value : 1;
            value *= value;
        }

        return power;
    }

    private static double Integral(LifeLaw law, double scale, StepFigures step, int units)
    {
        double Running(double time) => Stable.AtLeastOne(step.OnTest * Math.Exp(-law.AddedHazard(step.Exposure, step.Hazard, time / scale)), units);
        var integral = Quadrature.Integrate(Running, Milestones.Of(law, reached => scale * (reached - step.Exposure), step.Hazard, step.Duration));
        if (!law.Family.WholeCycles)
        {
            return integral;
        }

        // Many cycles of small hazard: Euler and Maclaurin turn the integral into the sum.
        double Slope(double onTest) => -units * Math.Pow(1 - onTest, units - 1) * onTest / scale;
        var ends = (Running(0) - Running(step.Duration)) / 2;
        return integral + ends + ((Slope(step.OnTest * Math.Exp(-step.AddedHazard)) - Slope(step.OnTest)) / 12);
    }

    /// <summary>Σ (u₁ʲ − u₀ʲ) / j up to the units, where u is the chance that a unit is gone at the step's ends.</summary>
    private static double PowerSum(double onTest, double chance, int units)
    {
        var before = 1 - onTest;
        var rise = onTest * chance;
        var sum = 0.0;
        var difference = 0.0;
        var power = 1.0;
        for (var j = 1; j <= units; j++)
        {
            difference = ((before + rise) * difference) + (power * rise);
            power *= before;
            sum += difference / j;
        }

        return sum;
    }
}
