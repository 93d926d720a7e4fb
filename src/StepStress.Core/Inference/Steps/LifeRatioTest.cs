using MathNet.Numerics;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Steps;

/// <summary>The estimates and the likelihood-ratio test under a supposed ratio of two steps' mean lives (remark 1 of the intervals paper).</summary>
/// <param name="MeanLives">The two mean lives under that ratio, in the unit of time.</param>
/// <param name="Statistic">Twice the log-likelihood that the ratio costs; from 0.</param>
/// <param name="PValue">From chi-squared with one degree of freedom; from 0 to 1. A small value speaks against the ratio.</param>
public sealed record LifeRatioTest(double[] MeanLives, double Statistic, double PValue)
{
    /// <summary>Null unless both steps have a known time on test.</summary>
    internal static LifeRatioTest? Of(Tally first, Tally second, double ratio, bool wholeCycles)
    {
        if (!(first.TimeOnTest > 0 && second.TimeOnTest > 0))
        {
            return null;
        }

        var failures = first.Failures + second.Failures;
        var mean = wholeCycles ? GeometricMean(first, second, ratio) : (first.TimeOnTest + (second.TimeOnTest / ratio)) / failures;
        double Loss(Tally tally, double supposed) =>
            ConstantHazard.LogLikelihood(tally, tally.MeanLife, wholeCycles) - ConstantHazard.LogLikelihood(tally, supposed, wholeCycles);
        var statistic = Math.Max(0, 2 * (Loss(first, mean) + Loss(second, ratio * mean)));
        return new([mean, ratio * mean], statistic, SpecialFunctions.Erfc(Math.Sqrt(statistic / 2)));
    }

    /// <summary>The score equation: Σ cycles survived / (mean life − 1) = failures. Its left side falls as the first mean life rises.</summary>
    private static double GeometricMean(Tally first, Tally second, double ratio)
    {
        static double Term(Tally tally, double mean) =>
            tally.TimeOnTest > tally.Failures ? (tally.TimeOnTest - tally.Failures) / Math.Max(0, mean - 1) : 0;
        double Excess(double mean) => first.Failures + second.Failures - Term(first, mean) - Term(second, ratio * mean);
        var floor = Math.Max(1, 1 / ratio);
        return Excess(floor) is < 0 and var atFloor ? Roots.Outward(Excess, floor, atFloor, floor, 1e300, 0)!.Value : floor;
    }
}
