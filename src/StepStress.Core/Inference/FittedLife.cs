using StepStress.Core.Inference.Regression;
using StepStress.Core.Inference.Steps;
using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference;

/// <summary>What a fitted model says of the test that it came from, to set beside what was seen.</summary>
public sealed class FittedLife(TestResults results, LifeLaw law, double[] scales)
{
    /// <summary>From the life-stress line.</summary>
    public static FittedLife Of(LineFit fit, StressLevels stress) =>
        new(fit.Likelihood.Results, fit.Law, Array.ConvertAll(stress.X, x => Math.Exp(fit.Line.LogScaleAt(x))));

    /// <summary>From each stage's own constant hazard.</summary>
    public static FittedLife OfStages(TestResults results, LifeFamily family) =>
        new(results, new(family), Array.ConvertAll(results.Tallies(), tally => ConstantHazard.Scale(tally, family.WholeCycles)));

    /// <summary>A quantile of the life at a transformed stress, or with no probability its mean, between its log-Wald limits.</summary>
    public static (double Lower, double Life, double Upper) Band(LineFit fit, double x, double? probability, double z)
    {
        var at = new Quantities(fit.Likelihood, x);
        var (log, error) = (probability is { } share ? at.Quantile(share) : at.MeanLife).OnScale(fit);
        return (Math.Exp(log - (z * error)), Math.Exp(log), Math.Exp(log + (z * error)));
    }

    /// <summary>By a time, in a step-stress test or at a constant-stress level.</summary>
    public double Exposure(double time, int level)
    {
        var exposure = 0.0;
        for (var stage = results.ChangeTimes is null ? level : 0; stage <= (results.ChangeTimes?.Length ?? level); stage++)
        {
            exposure += results.Overlap(stage, 0, time) is > 0 and var spent ? spent / scales[stage] : 0;
        }

        return exposure;
    }

    public double FractionFailed(double time, int level) => Stable.Chance(law.CumulativeHazard(Exposure(time, level)));
}
