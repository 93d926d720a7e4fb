using StepStress.Core.Inference.Estimates;
using StepStress.Core.Inference.Regression;
using StepStress.Core.Life;
using StepStress.Core.Likelihood;
using StepStress.Core.Protocols;

namespace StepStress.Core.Inference.Warnings;

/// <summary>About whether there is a line, and how little it may rest on.</summary>
internal sealed class LineWarnings(Findings findings, TestResults results, FitQuestion question) : Review(findings, question)
{
    private const double WideBoundsRatio = 100;
    private const int FewForASlope = 2;

    /// <summary>Up to about this many failures, the likelihood limits of a quantile can cover measurably less than they claim.</summary>
    private const int SmallTest = 30;

    public void Add(int[] unneeded)
    {
        OfUseAboveTest();
        if (results.Failures == 0)
        {
            OfNoFailures();
            OfUnneeded(unneeded);
            return;
        }

        OfCauses();
        if (Findings.Fit is not { } fit)
        {
            var subject = results.Layout.Stress.TermCount == 0 ? "The life" : "The life-stress line";
            var bound = Findings.LimitsAtUse?.Any(limits => limits.Lower > 0 || limits.Upper is not null) == true
                ? " The results bound the life all the same: limitsAtUse has the likelihood limits, which are approximate."
                : "";
            Warn("no-maximum", $"{subject} has no estimate, because {Findings.Ranking[0].WhyNot}.{bound}");
            return;
        }

        OfUnneeded(unneeded);
        OfHeldSlopes(fit);
        if (fit.HasRival)
        {
            Warn(
                "several-maxima",
                "A quite different line fits these results nearly as well. Standard errors and Wald intervals see only the best one, so go by the likelihood intervals."
            );
        }

        OfDirection(fit, unneeded);
        OfWeakness(fit);
    }

    private string TermName(int term) => NoMaximum.TermName(results.Layout.Stress, term);

    /// <summary>Profiles are compared by their highest stresses.</summary>
    private void OfUseAboveTest()
    {
        var stress = results.Layout.Stress;
        var tested = results.Tested.Conditions;
        for (var j = 0; j < stress.Scales.Length && tested.Count > 0; j++)
        {
            var highest = tested.Max(condition => condition.Stresses[j]);
            var inUse = Question.Targets!.Use.Segments.Max(segment => HighestStress(segment, j));
            if (inUse > highest + (1e-9 * Math.Abs(highest)))
            {
                var reaches = double.IsFinite(inUse) ? $"reaches {inUse:G6}" : "rises without end";
                Warn(
                    "use-above-test",
                    $"In use, {TermName(j)} {reaches}, above the highest tested, {highest:G6}. The test was milder than use, "
                        + "so it may have missed kinds of failure. Check that the use and the test are in the same unit."
                );
            }
        }
    }

    private static double HighestStress(Segment segment, int stress) =>
        segment.Stresses[stress] + (segment.Rates?[stress] > 0 ? segment.Rates[stress] * segment.Duration : 0);

    private void OfHeldSlopes(LineFit fit)
    {
        const string OnlyLikelihood =
            "What depends on it has likelihood limits, which allow for the range, and no standard error or other interval.";
        foreach (var (term, isUntold) in fit.HeldSlopes)
        {
            var slope = $"the slope of {TermName(term)}";
            var value = fit.Life.Line.Slopes[term];
            if (isUntold)
            {
                Warn(
                    "slope-from-range",
                    $"The results cannot tell {slope}, so the estimates are at the middle of its range, {value:G4}. {OnlyLikelihood}"
                );
            }
            else
            {
                Warn(
                    "slope-at-range-end",
                    $"The results would put {slope} beyond its range, so the estimates are at its end, {value:G4}. {OnlyLikelihood}"
                );
            }
        }
    }

    private void OfNoFailures()
    {
        foreach (var (term, slope) in Findings.Estimates!.Slopes.Index())
        {
            if (Question.Models[0].SlopeRange(term) is not null)
            {
                Warn(
                    "slope-from-range",
                    $"Without a failure nothing shows the slope of {TermName(term)}. The limits are for {slope!.Value:G4}, "
                        + "which of all in its range gives the shortest life at use."
                );
            }
        }

        var hasRate = Findings.Estimates?.AtUse?.FailureRate is not null;
        var forRate = hasRate ? " For the limit of the failure rate, set sides to upper." : "";
        var options = Question.Options;
        var sides = options.Sides switch
        {
            Sides.Upper => " For the limits of the life, set sides to lower.",
            Sides.Lower => forRate,
            _ => $" As one end of a two-sided interval it is a one-sided {100 * (1 - options.Tail):G6}% limit. "
                + $"For the usual one-sided {100 * options.Confidence:G6}% limit of the life, set sides to lower.{forRate}",
        };
        Warn(
            "no-failures",
            "No unit failed, so there are no estimates. The chiSquare intervals hold the one limit that exists: a lower limit of the life and the "
                + $"reliability, and an upper limit of the failure rate. It rests wholly on the distribution and the known values.{sides}"
        );
    }

    private void OfUnneeded(int[] unneeded)
    {
        if (unneeded.Length > 0)
        {
            Warn(
                "slope-not-estimated",
                $"The test was run at the use value of {List(unneeded.Select(TermName))}, so the life at use needs no slope for it, and none can be estimated. "
                    + "That slope and the intercept are null, and there are no planningValues."
            );
        }
    }

    private void OfDirection(LineFit fit, int[] unneeded)
    {
        if (fit.StressThatLengthensLife(unneeded) is { } stress)
        {
            Warn(
                "life-rises-with-stress",
                $"The fitted life grows with {TermName(stress)}, so the life at use is not to be trusted, and there are no planningValues. {CureOfDirection(fit, stress)}"
            );
        }

        if (Findings.Estimates!.AtUse is null)
        {
            Warn("extrapolation-invalid", "The fitted linear hazard is zero or less at the use stress, so there is no life at use. Set link to logLife.");
        }
        else if (Findings.Estimates.AtUse.MeanLife.Intervals.Count == 0 && !double.IsFinite(fit.Frame.Model.Family.Standard.LogMean(fit.Life.Law.Sigma).Value))
        {
            Warn("no-mean-life", $"A {Findings.Family.Name} life with a sigma of 1 or more has no mean, so meanLife is null. Go by the quantiles.");
        }
    }

    private void OfWeakness(LineFit fit)
    {
        var wantsCalibration = fit is { Frame.Model.EstimatesSpread: true, HeldSlopes: [] }
            && !Question.Options.Methods.Contains(IntervalMethod.Calibrated);
        var calibrate = wantsCalibration ? " For limits that keep their confidence, add calibrated to intervals." : "";
        if (results.Failures < FewFailures)
        {
            Warn(
                "weak-data",
                $"With only {Failures(results.Failures)} the estimates are rough, and standard errors and Wald intervals mislead. "
                    + $"Go by the {TrustedMethods(fit)} intervals.{calibrate}"
            );
            return;
        }

        if (ThinSlope(fit) is var (term, failures))
        {
            var share = failures == 0 ? "All" : $"All but {failures} of";
            Warn(
                "weak-data",
                $"{share} the failures are at one value of {TermName(term)}, so its slope, and with it the life at use, rests on very little. "
                    + "More failures at another value would help most."
            );
        }
        else if (Findings.Estimates!.AtUse is { } use && WideLife(fit, use) is { } wide)
        {
            var cure = fit.Frame.Slopes > 0 ? "More failures at the lowest stress would narrow it most." : "More failures would narrow it.";
            cure = fit.HeldSlopes is [] ? cure : "A narrower range for the slope, or failures at a lower stress, would help most.";
            Warn("weak-data", $"The limits of {wide} at use are more than {WideBoundsRatio} times apart. {cure}");
        }

        if (results.Failures <= SmallTest && wantsCalibration && Question.Targets!.Quantiles.Length > 0)
        {
            Warn("small-test", $"With {Failures(results.Failures)}, the logWald and likelihood limits of a quantile may hold less often than they claim.{calibrate}");
        }
    }

    /// <summary>Only methods that these results can be given.</summary>
    private string TrustedMethods(LineFit fit)
    {
        if (ChiSquareLimits.Apply(fit.Frame.Model, results))
        {
            return "chiSquare or likelihood";
        }

        return HasExactIntervals(results) ? "exact or likelihood" : "likelihood";
    }

    private string CureOfDirection(LineFit fit, int stress)
    {
        if (results.Layout.Stress.Interaction)
        {
            return "With the interaction, that may be so at only some values of the other stress. Check the stresses, or fit without the interaction.";
        }

        if (fit.Frame.Model.KnownSlope(stress) is not null || fit.Frame.Model.SlopeRange(stress) is not null)
        {
            return "Check the sign of its slope in known.";
        }

        return Question.Form switch
        {
            TestForm.Steps => "Check the order of the levels and the change times.",
            TestForm.Profiles => "Check the profiles, and which unit had which.",
            _ => "Check the stress on each row.",
        };
    }

    private void OfCauses()
    {
        foreach (var cause in Findings.Causes)
        {
            if (cause.Estimates?.AtUse is null)
            {
                var reason = cause.WhyNot ?? "its linear hazard is zero or less at the use stress";
                Warn("cause-not-estimated", $"Cause {cause.Cause} has no life at use, and so allCauses is null, because {reason}.");
            }
        }

        if (Findings.Causes.Length < 2)
        {
            return;
        }

        var estimated = Findings.Causes.Where(cause => cause.Estimates?.AtUse is not null).ToList();
        var also = Findings.AllCauses is null ? "" : " The same then holds for allCauses.";
        var weak = estimated.Where(cause => cause.Failures < FewFailures || WideLife(cause.Fit!, cause.Estimates!.AtUse!) is not null);
        if (List(weak.Select(cause => $"cause {cause.Cause}")) is { } rough)
        {
            Warn("weak-data", $"The life at use is rough for {rough}, with under {FewFailures} failures or limits over {WideBoundsRatio} times apart.{also}");
        }

        var rising = estimated.Where(cause => cause.Fit!.StressThatLengthensLife([]) is not null);
        if (List(rising.Select(cause => cause.Cause)) is { } contrary)
        {
            Warn("life-rises-with-stress", $"The fitted life grows with stress for these causes, so their lives at use are not to be trusted: {contrary}.{also}");
        }
    }

    /// <summary>The first life at use whose limits are far apart, by any interval given or by log-Wald for B10.</summary>
    private string? WideLife(LineFit fit, UseEstimates use)
    {
        var lives = use.Quantiles.Select(quantile => (QuantileName(quantile.Probability), quantile.Life));
        foreach (var (name, life) in lives.Append(("the mean life", use.MeanLife)))
        {
            // A Wald limit of 0 is the method's fault, and no sign of weak results.
            var intervals = life.Intervals.Where(pair => pair.Key != IntervalMethod.Wald).Select(pair => pair.Value);
            if (intervals.Any(interval => interval is not null && BoundsRatio(life, interval) > WideBoundsRatio))
            {
                return name;
            }
        }

        var usual = new FittedLife(fit, Question.Targets!.Use).Quantile(0.1, StandardNormal.Critical(0.025));
        return usual.Upper <= WideBoundsRatio * usual.Lower || fit.HeldSlopes is not [] ? null : QuantileName(0.1);
    }

    /// <summary>A limit alone counts as if the other lay as far on its side.</summary>
    private double BoundsRatio(Estimate life, Interval interval)
    {
        var below = life.Value / interval.Lower ?? double.PositiveInfinity;
        var above = interval.Upper / life.Value ?? double.PositiveInfinity;
        return Question.Options.Sides switch
        {
            Sides.Lower => below * below,
            Sides.Upper => above * above,
            _ => below * above,
        };
    }

    /// <summary>An estimated term that has one value at nearly every failure, with the number of the others.</summary>
    private (int Term, int Failures)? ThinSlope(LineFit fit)
    {
        var layout = results.Layout;
        var failed = new List<(Condition Condition, double Count)>();
        if (layout.HasStages)
        {
            failed.AddRange(layout.Conditions.Zip(results.Tallies, (condition, tally) => (condition, (double)tally.Failures)));
        }
        else
        {
            failed.AddRange(results.Episodes.All.Select(episode => (episode.Condition, episode.Failures)));
            failed.AddRange(results.Episodes.Intervals.Select(gap => (gap.By.Condition, gap.Count)));
        }

        for (var term = 0; term < layout.Stress.TermCount; term++)
        {
            // Only a value that holds most failures can matter, and Boyer and Moore's vote finds it.
            var leader = 0.0;
            var lead = 0.0;
            foreach (var (condition, count) in failed)
            {
                lead += condition.Terms[term] == leader ? count : -count;
                leader = lead < 0 ? condition.Terms[term] : leader;
                lead = Math.Abs(lead);
            }

            var others = 0;
            foreach (var (condition, count) in failed)
            {
                others += condition.Terms[term] == leader ? 0 : (int)count;
            }

            // Where each unit has its own history, the times of failures at one stress also show the slope.
            var sharesHistory = layout.IsHeld || layout.Profiles.Length == 1 || Findings.Family.HasConstantHazard;
            var isFree = fit.Frame.Model.KnownSlope(term) is null && fit.Frame.Model.SlopeRange(term) is null;
            if (others <= FewForASlope && sharesHistory && isFree)
            {
                return (term, others);
            }
        }

        return null;
    }
}
