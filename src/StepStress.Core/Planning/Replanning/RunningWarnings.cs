using StepStress.Core.Life;
using StepStress.Core.Life.Priors;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Warnings;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Replanning;

/// <summary>What an engineer should know before following advice on a running test.</summary>
internal static class RunningWarnings
{
    /// <summary>Half the 99% point of chi-squared, for up to two degrees of freedom and for three.</summary>
    private const double UnlikelyFall = 4.605;
    private const double UnlikelyFallInThree = 5.672;

    /// <summary>With fewer failures a free spread could fit them all too well.</summary>
    private const int FewestToJudgeSpread = 5;

    public static IEnumerable<Warning> About(PlanProblem plan, RunningTest test, Decision decision, Continuation continuation, IReadOnlyList<Observation> rows)
    {
        if (IsOutsideRanges(plan.Scenario.Uncertainty!.Prior, test))
        {
            yield return new(
                "outside-ranges",
                "The results so far are unlikely anywhere in the ranges of your guess, so the estimates and the advice rest on ranges that are wrong. "
                    + "Check the times and their unit, then move the guess or widen the ranges, and ask again."
            );
        }

        if (!decision.KeepsFloors)
        {
            yield return new("floors-unmet", "No choice that is left meets the plan's floors, so the advice is the best without them.");
        }

        if (test.SoFar.Running == 0 && test.SoFar.Time < plan.EndTime && rows.Any(row => !row.Failed))
        {
            yield return new(
                "no-unit-running",
                "Every unit is listed, so the test is taken to be over. A censored observation is a unit taken off the test: leave out those that are still running."
            );
        }

        var shares = continuation.WithdrawShares.Take(test.SoFar.Step);
        if (shares.Any(share => share * test.SoFar.Running >= 1) && rows.All(row => row.Failed))
        {
            yield return new(
                "withdrawals-not-listed",
                "The plan withdraws units at a change that has been made, but no removal is listed, so all are taken to be running. List them as censored observations."
            );
        }

        if (continuation.BoundsRatio.Median is not <= PrecisionAdvice.UsefulRatio)
        {
            var outlook = continuation.BoundsRatio.Median is { } ratio and < 1e9 ? $"limits about {ratio:N0} times apart" : "no useful limits";
            var lacksFailures = test.SoFar.Running - continuation.ExpectedFailures.Sum() >= 1 || continuation.ChangeTimes.LastOrDefault() > Math.Max(test.SoFar.Time, 0.8 * plan.EndTime);
            var cure = lacksFailures ? "If that will not do, ask again with a later end." : "More time would add little. If that will not do, plan a second test.";
            yield return new("low-precision", $"As things stand the finished test will give {outlook} for the life at use. {cure}");
        }
    }

    /// <summary>A likelihood-ratio test of the likeliest guess against the same life with its scales, and its spread, set free.</summary>
    private static bool IsOutsideRanges(Prior prior, RunningTest test)
    {
        var soFar = test.SoFar;
        var (likeliest, best) = Likeliest(prior, test);
        var logScales = soFar.LogScales(likeliest);
        var freesSpread = likeliest.Law.Family.Spread is not null && soFar.Failures.Sum() >= FewestToJudgeSpread;
        double Freed(double[] point)
        {
            var law = new LifeLaw(likeliest.Law.Family, likeliest.Law.Sigma * (freesSpread ? Math.Pow(25, point[2] - 0.5) : 1));
            return soFar.LogLikelihood(law, [.. logScales.Select((logScale, step) => logScale + (30 * (point[Math.Min(step, 1)] - 0.5)))]);
        }

        var freed = CompassSearch.From(Freed, [0.5, 0.5, 0.5], best, stride: 0.05, finest: 5e-4).Height;
        return freed - best > (freesSpread && soFar.Step > 0 ? UnlikelyFallInThree : UnlikelyFall);
    }

    private static (LifeModel Life, double LogLikelihood) Likeliest(Prior prior, RunningTest test)
    {
        var (guess, best) = test.Posterior.Nodes(RunningTest.ChoosingFineness).Select(node => (Guess: node, Height: test.SoFar.LogLikelihood(node.Life))).MaxBy(one => one.Height);
        if (prior is not RangePrior ranges)
        {
            return (guess.Life, best);
        }

        var (point, height) = CompassSearch.From(tried => test.SoFar.LogLikelihood(ranges.At(tried)), guess.Point, best, stride: 0.05, finest: 1e-3);
        return (ranges.At(point), height);
    }
}
