using StepStress.Core.Life;
using StepStress.Core.Life.Priors;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Planning.Replanning;

/// <summary>
/// Finds results that no life of the prior explains, by a likelihood-ratio test of the likeliest such life against
/// the same life with its scales, and its spread, set free.
/// </summary>
internal static class PriorConflict
{
    /// <summary>Half the 99% point of chi-squared, for up to two degrees of freedom and for three.</summary>
    private const double UnlikelyFall = 4.605;
    private const double UnlikelyFallInThree = 5.672;

    /// <summary>With fewer failures a free spread could fit them all too well.</summary>
    private const int FewestToJudgeSpread = 5;

    /// <summary>Null if the prior holds a life that explains the results.</summary>
    public static Warning? Of(Prior prior, Prior posterior, TestSoFar soFar)
    {
        if (soFar.Results is not { } results)
        {
            return null;
        }

        var (likeliest, best) = Likeliest(prior, posterior, soFar);
        var levels = results.Layout.Conditions;
        var freesSpread = likeliest.Law.Family.Spread is not null && results.Failures >= FewestToJudgeSpread;

        // One coordinate moves the life at the first level, one that at all others, and one the spread.
        double Freed(double[] point)
        {
            var factor = freesSpread ? Math.Pow(25, point[2] - 0.5) : 1;
            double LogScaleAt(Condition level) =>
                likeliest.LogScaleAt(level) + (30 * (point[level.Terms == levels[0].Terms ? 0 : 1] - 0.5));

            var law = new LifeLaw(likeliest.Law.Family, factor * likeliest.Law.Sigma);
            return results.LogLikelihood(law, Array.ConvertAll(levels, LogScaleAt));
        }

        var freed = CompassSearch.From(Freed, [0.5, 0.5, 0.5], best, stride: 0.05, finest: 5e-4).Height;
        const string Message =
            "The results so far are unlikely anywhere in the ranges of your guess, so the advice rests on ranges that "
            + "are wrong. Check the times and their unit, then move the guess or widen the ranges, and ask again.";
        var threshold = freesSpread && levels.Length > 1 ? UnlikelyFallInThree : UnlikelyFall;
        return freed - best > threshold ? new("outside-ranges", Message) : null;
    }

    private static (LifeModel Life, double LogLikelihood) Likeliest(Prior prior, Prior posterior, TestSoFar soFar)
    {
        var (node, best) = posterior
            .Nodes(RunningTest.ChoosingFineness)
            .Select(node => (Node: node, Height: soFar.LogLikelihood(node.Life)))
            .MaxBy(one => one.Height);
        if (prior is not RangePrior ranges)
        {
            return (node.Life, best);
        }

        double HeightAt(double[] point) => soFar.LogLikelihood(ranges.At(point));
        var (point, height) = CompassSearch.From(HeightAt, node.Point, best, stride: 0.05, finest: 1e-3);
        return (ranges.At(point), height);
    }
}
