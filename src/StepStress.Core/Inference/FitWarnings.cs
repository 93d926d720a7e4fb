using MathNet.Numerics;
using StepStress.Core.Inference.Regression;
using StepStress.Core.Inference.Steps;
using StepStress.Core.Life;

namespace StepStress.Core.Inference;

/// <summary>Adds to the findings what an engineer should know before trusting them.</summary>
internal sealed class FitWarnings(Findings findings, TestResults results, StressLevels? stress, IntervalOptions options)
{
    private const int FewFailures = 10;
    private const double WideBoundsRatio = 100;

    /// <summary>Models within this much AIC of the best have substantial support (Burnham and Anderson's rule of thumb).</summary>
    private const double CloseAic = 2;
    private const double WideDisagreement = 1.5;

    public void OfStages(bool ratioUntestable)
    {
        var tallies = findings.Tallies;
        if (Stages(i => tallies[i].Failures == 0) is { } empty)
        {
            var unreached = Stages(i => tallies[i].TimeOnTest == 0) is { } never ? $" No unit spent any time in {never}." : "";
            Warn("step-without-failures", $"No failure in {empty}, so no mean life can be estimated from there alone.{unreached}");
        }

        if (findings.MeanLives is not null && Stages(i => double.IsNaN(tallies[i].TimeOnTest)) is { } unknown)
        {
            Warn(
                "time-on-test-unknown",
                $"Failures found at inspections leave the time on test unknown in {unknown}, and with it the mean life from there alone."
            );
        }

        if (stress is null && Enumerable.Range(1, tallies.Length - 1).Any(i => findings.MeanLives![i]?.Value > findings.MeanLives[i - 1]?.Value))
        {
            Warn(
                "life-rises-with-stress",
                "A later step has a longer mean life than the one before it. If the stress was raised, check the change times; with few failures it may be chance."
            );
        }

        if (ratioUntestable)
        {
            Warn("life-ratio-untestable", "lifeRatio cannot be tested, because a step has no known time on test.");
        }

        if (stress is null && tallies.Sum(tally => tally.Failures) is < FewFailures and var failures)
        {
            WarnOfFew(failures);
        }
    }

    public void OfIntervals(bool methodsNamed, bool exactTooLarge)
    {
        var intervals = Estimates()
            .SelectMany(named => named.Estimate?.Intervals.Select(pair => (named.Name, Method: pair.Key, Interval: pair.Value)) ?? [])
            .ToList();
        string? Those(Func<Interval?, bool> holds) =>
            List(
                intervals
                    .Where(one => holds(one.Interval))
                    .GroupBy(one => one.Name, one => one.Method.Label())
                    .Select(group => $"{group.Key} ({string.Join(", ", group)})")
            );

        if (Those(interval => interval is not null && options.IsUnbounded(interval)) is { } unbounded)
        {
            Warn("unbounded-interval", $"These results put no bound on one side of {unbounded}. That limit is null; more failures would bound it.");
        }

        if (Those(interval => interval is null) is { } missing)
        {
            Warn(
                "interval-not-formed",
                $"No interval can be formed for {missing}. An estimate of exactly 1 cycle has no spread, exact and expected-information "
                    + "intervals need a failure in both steps, and a bootstrap needs resamples that give estimates. Use likelihood."
            );
        }

        if (intervals.Any(one => one.Method.IsStudentized()))
        {
            Warn(
                "low-coverage-method",
                "The studentized intervals follow the paper, which divides all resamples by one standard error. At 95% they cover only about 70% to 85%. Prefer exact or likelihood."
            );
        }

        if (intervals.Any(one => one.Method.IsBootstrap()) && options.Tail * options.Resamples < 5)
        {
            Warn(
                "few-resamples",
                $"Fewer than 5 of the {options.Resamples} resamples lie beyond a limit, so the bootstrap limits are rough. Raise bootstrapSamples to {Math.Ceiling((25 / options.Tail) - 1e-6):0} or more."
            );
        }

        if (findings.Estimates?.RedrawnShare is > 0.05 and var redrawn)
        {
            Warn(
                "resamples-redrawn",
                $"{100 * redrawn:0}% of the resamples gave no estimate and were drawn again, so the percentile intervals are too narrow. Prefer likelihood."
            );
        }

        if (exactTooLarge)
        {
            Warn(
                "exact-omitted",
                $"Exact intervals reach {StageEstimator.MostExactUnits:N0} units, so they are left out. At this size the likelihood intervals nearly equal them."
            );
        }

        if (
            methodsNamed
            && intervals.Count > 0
            && List(options.Methods.Except(intervals.Select(one => one.Method)).Select(IntervalMethods.Label)) is { } unused
        )
        {
            Warn(
                "interval-not-formed",
                $"{unused}: no estimate of this {findings.Family.Name} fit takes such an interval. Use logWald or likelihood."
            );
        }
    }

    public void OfLine()
    {
        if (findings.Fit is not { } fit)
        {
            Warn("no-maximum", $"The life-stress line has no estimate, because {findings.Ranking[0].WhyNot}.");
            return;
        }

        if (!fit.Line.ShortensLife(stress!.Scale))
        {
            Warn(
                "life-rises-with-stress",
                "The fitted life grows with stress, so the life at use is not to be trusted, and there are no planningValues. Check the order of the levels and the change times."
            );
        }

        if (findings.Estimates!.AtUse is null)
        {
            Warn(
                "extrapolation-invalid",
                "The fitted linear hazard is zero or less at the use stress, so there is no life at use. Set link to logLife."
            );
        }

        var ratio = Math.Exp(2 * StandardNormal.Critical(0.025) * new Quantities(fit.Likelihood, stress.UseX).Quantile(0.1).OnScale(fit).Error);
        if (fit.Likelihood.Failures < FewFailures)
        {
            WarnOfFew(fit.Likelihood.Failures);
        }
        else if (findings.Estimates.AtUse is not null && ratio > WideBoundsRatio)
        {
            Warn(
                "weak-data",
                $"The life at use is uncertain by a factor of more than {WideBoundsRatio} at 95% confidence. More failures at the lowest stress would narrow it most."
            );
        }
    }

    /// <param name="weibull">For an exponential fit, the Weibull fit to hold it against.</param>
    public void OfModel(UseTargets targets, LineFit? weibull)
    {
        if (findings.Fit is not { } fit)
        {
            return;
        }

        if (weibull is not null && SpecialFunctions.Erfc(Math.Sqrt(Math.Max(0, weibull.LogLikelihood - fit.LogLikelihood))) is < 0.05 and var p)
        {
            Warn(
                "exponential-contradicted",
                $"A Weibull fit has shape {1 / weibull.Law.Sigma:G3}, which differs from the exponential's 1 (likelihood ratio, p = {p:G2}). Use weibull or best."
            );
        }

        double[] LogLives(LineFit one)
        {
            var at = new Quantities(one.Likelihood, stress!.UseX);
            return [at.MeanLife.OnScale(one).Value, .. targets.Quantiles.Select(probability => at.Quantile(probability).OnScale(one).Value)];
        }

        // An exponential fit that was asked for alone is still held against the Weibull.
        RankedFit[] rivals = findings.Ranking.Length == 1 && weibull is not null ? [new(LifeFamily.Weibull, weibull, null)] : findings.Ranking[1..];
        foreach (var (family, rival, whyNot) in rivals)
        {
            if (rival is null)
            {
                Warn("model-not-ranked", $"The {family.Name} model has no estimate, because {whyNot}.");
            }
            else if (
                Math.Abs(rival.Aic - fit.Aic) <= CloseAic
                && Math.Exp(LogLives(fit).Zip(LogLives(rival), (a, b) => Math.Abs(a - b)).Max()) is > WideDisagreement and var factor
            )
            {
                Warn(
                    "models-disagree",
                    $"The results cannot tell {findings.Family.Name} from {family.Name} (their AIC differs by {Math.Abs(rival.Aic - fit.Aic):0.##}), yet their lives at use "
                        + $"differ by a factor of {factor:G3}. Choose by the physics of the failure, or report the shorter life."
                );
            }
        }
    }

    private static string? List(IEnumerable<string> items) =>
        items.ToList() switch
        {
            [] => null,
            { Count: > 12 } many => $"{string.Join(", ", many.Take(12))} and {many.Count - 12} more",
            var some => string.Join(", ", some),
        };

    private IEnumerable<(string Name, Estimate? Estimate)> Estimates()
    {
        var (line, use) = (findings.Estimates, findings.Estimates?.AtUse);
        return
        [
            .. findings.MeanLives?.Select((estimate, i) => ($"the mean life in {Stage(i)}", estimate)) ?? [],
            ("the intercept", line?.Intercept),
            ("the slope", line?.Slope),
            ($"the {findings.Family.Spread?.Name}", line?.Spread),
            ("the mean life at use", use?.MeanLife),
            ("the reliability at use", use?.Reliability),
            .. use?.Quantiles.Select(quantile => ($"the {quantile.Probability:G6} quantile at use", (Estimate?)quantile.Life)) ?? [],
        ];
    }

    private string Stage(int i) => results.ChangeTimes is null ? $"the level at {stress!.Levels[i]:G6}" : $"step {i + 1}";

    private string? Stages(Func<int, bool> holds) => List(Enumerable.Range(0, results.Stages).Where(holds).Select(Stage));

    private void WarnOfFew(int failures) =>
        Warn(
            "weak-data",
            $"With only {failures} {(failures == 1 ? "failure" : "failures")} the estimates are rough, and standard errors and Wald intervals mislead. Go by the exact or likelihood intervals."
        );

    private void Warn(string code, string message) => findings.Warnings.Add(new(code, message));
}
