using MathNet.Numerics;

namespace StepStress.Core.Inference.Checks;

/// <summary>A model held against a freer one.</summary>
/// <param name="Statistic">Twice the log-likelihood that the freer one gains; from 0.</param>
/// <param name="DegreesOfFreedom">How many more parameters it has; from 1.</param>
/// <param name="PValue">From chi-squared; from 0 to 1. A small value speaks against the model.</param>
public sealed record LikelihoodRatioTest(double Statistic, int DegreesOfFreedom, double PValue)
{
    public static LikelihoodRatioTest Of(double gain, int degreesOfFreedom)
    {
        var half = Math.Max(0, gain);
        return new(2 * half, degreesOfFreedom, half == 0 ? 1 : SpecialFunctions.GammaUpperRegularized(degreesOfFreedom / 2.0, half));
    }
}
