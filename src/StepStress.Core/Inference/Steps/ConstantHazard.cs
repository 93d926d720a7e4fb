using StepStress.Core.Life;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Steps;

/// <summary>The likelihood of one stage under a constant hazard, in its mean life.</summary>
public static class ConstantHazard
{
    /// <summary>A mean life of +∞ is allowed where nothing failed, and of 1 cycle where nothing survived one.</summary>
    public static double LogLikelihood(Tally tally, double meanLife, Clock clock)
    {
        var survived = tally.TimeOnTest - (clock.Tick * tally.Failures);
        return (tally.Failures > 0 ? -tally.Failures * Math.Log(meanLife) : 0)
            - (survived > 0 ? survived * clock.RateOfMean(meanLife) : 0);
    }

    /// <summary>Approach I of the intervals paper.</summary>
    public static double StandardError(Tally tally, Clock clock) =>
        Math.Sqrt(tally.MeanLife * (tally.MeanLife - clock.Tick) / tally.Failures);

    /// <summary>θ of the model that a stage's results suggest: +∞ if nothing failed.</summary>
    public static double Scale(Tally tally, Clock clock) =>
        tally.Failures == 0 ? double.PositiveInfinity : 1 / clock.RateOfMean(tally.MeanLife);

    /// <summary>The mean life on one side of the estimate at which the likelihood has fallen by z² / 2.</summary>
    public static double LikelihoodLimit(Tally tally, Clock clock, double z, int side)
    {
        var mean = tally.MeanLife;
        var least = LogLikelihood(tally, mean, clock) - (z * z / 2);
        double Excess(double logRatio) => LogLikelihood(tally, mean * Math.Exp(logRatio), clock) - least;
        var reach = side < 0 ? Math.Min(700, Math.Log(mean / clock.Tick)) : 700;
        var root = z == 0 ? 0 : Roots.Outward(Excess, 0, z * z / 2, side * z / Math.Sqrt(tally.Failures), reach, 1e-12);
        return mean * Math.Exp(root ?? side * double.PositiveInfinity);
    }
}
