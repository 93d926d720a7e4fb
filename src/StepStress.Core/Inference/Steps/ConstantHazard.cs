using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Steps;

/// <summary>The likelihood of one stage under a constant hazard, in its mean life.</summary>
public static class ConstantHazard
{
    /// <summary>A mean life of +∞ is allowed where nothing failed, and of 1 cycle where nothing survived one.</summary>
    public static double LogLikelihood(Tally tally, double meanLife, bool wholeCycles)
    {
        var survived = wholeCycles ? tally.TimeOnTest - tally.Failures : tally.TimeOnTest;
        return (tally.Failures > 0 ? -tally.Failures * Math.Log(meanLife) : 0)
            - (survived > 0 ? survived * (wholeCycles ? Stable.Hazard(Math.Min(1, 1 / meanLife)) : 1 / meanLife) : 0);
    }

    /// <summary>Approach I of the intervals paper.</summary>
    public static double StandardError(Tally tally, bool wholeCycles) =>
        Math.Sqrt(tally.MeanLife * (tally.MeanLife - (wholeCycles ? 1 : 0)) / tally.Failures);

    /// <summary>θ of the model that a stage's results suggest: +∞ if nothing failed.</summary>
    public static double Scale(Tally tally, bool wholeCycles) =>
        tally.Failures == 0 ? double.PositiveInfinity
        : wholeCycles ? 1 / Stable.Hazard(tally.Failures / tally.TimeOnTest)
        : tally.MeanLife;

    /// <summary>The mean life on one side of the estimate at which the likelihood has fallen by z² / 2.</summary>
    public static double LikelihoodLimit(Tally tally, bool wholeCycles, double z, int side)
    {
        var least = LogLikelihood(tally, tally.MeanLife, wholeCycles) - (z * z / 2);
        double Excess(double logRatio) => LogLikelihood(tally, tally.MeanLife * Math.Exp(logRatio), wholeCycles) - least;
        var reach = side < 0 && wholeCycles ? Math.Log(tally.MeanLife) : 700;
        return z == 0
            ? tally.MeanLife
            : tally.MeanLife
                * Math.Exp(Roots.Outward(Excess, 0, z * z / 2, side * z / Math.Sqrt(tally.Failures), reach, 1e-12) ?? side * double.PositiveInfinity);
    }
}
