using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Core.Inference;
using StepStress.Core.Inference.Estimates;
using StepStress.Core.Inference.Regression;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Api.Fits.Reports;

/// <summary>The pictures on whose scales a fitted distribution is a straight line. The first style is kept for the life in use.</summary>
internal sealed class ProbabilityPlots(FitView view)
{
    private const int Height = 440;

    /// <summary>The arms with the most failures, as many as there are styles for.</summary>
    public static List<(int Style, int Arm)> ArmsShown(TestResults results)
    {
        var failed = Enumerable.Range(0, results.Arms.Length).Where(arm => results.Arms[arm].Failures > 0);
        var fullest = failed.OrderByDescending(arm => results.Arms[arm].Failures).Take(Chart.StyleCount - 1);
        return [.. fullest.Order().Select((arm, i) => (i + 1, arm))];
    }

    /// <summary>For a title: ", 5 of 8 groups" where some arms with failures are left out.</summary>
    public static string SomeOnly(TestResults results) =>
        results.Arms.Count(arm => arm.Failures > 0) is var failed && failed >= Chart.StyleCount ? $", {Chart.StyleCount - 1} of {failed:N0} groups" : "";

    /// <summary>The commonest of the causes that have a fit.</summary>
    public static List<(int Style, int Cause)> CausesShown(FitView view)
    {
        var fitted = Enumerable.Range(0, view.CauseFits.Length).Where(cause => view.CauseFits[cause] is not null);
        var commonest = fitted.OrderByDescending(cause => view.Response.Causes![cause].Failures).Take(Chart.StyleCount - 1);
        return view.CauseFits.Length < 2 ? [] : [.. commonest.Order().Select((cause, i) => (i + 1, cause))];
    }

    public static string CauseName(FitView view, int cause) => $"cause {Wording.Shorten(view.Response.Causes![cause].Cause, 20)}";

    /// <summary>Each level on its own clock; or each cause, or all failures, carried to the stresses in use.</summary>
    public Chart OfLives()
    {
        var causes = CausesShown(view);
        var byLevel = causes.Count == 0 && view.Request.Form == TestForm.Levels;
        var groups = byLevel ? Levels() : CarriedToUse(causes);
        var shares = groups.SelectMany(group => group.Marks).Select(mark => mark.Share).DefaultIfEmpty(0.1).ToList();
        var standard = view.Words.Family.Standard;
        var lowest = standard.Quantile(Math.Min(0.01, shares.Min() / 1.5));
        var highest = standard.Quantile(Math.Clamp(shares.Max(), 0.7, 0.9999));
        var along = Sampling.Span(lowest, highest).Select(z => Stable.Chance(standard.CumulativeHazard(z))).ToList();

        var clock = byLevel || !view.Request.HasStress ? "Time" : "Equivalent time in use";
        var chart = new Chart(
            $"Probability plot ({view.Words.Family.Name}){(byLevel ? SomeOnly(view.Results) : "")}",
            Ruler.Log(view.Labels.InTime(clock)),
            Ruler.Probability("Fraction failed", standard),
            Height
        );
        var inUse = view.Request.HasStress ? $"in use{(view.Use.IsHeld ? $" {view.Labels.InUse}" : "")}" : "fitted";
        var useName = Wording.Shorten(view.Words.LeadsWithAllCauses ? $"all causes {inUse}" : inUse, 45);
        chart.SidewaysBand(view.Bands.Name, view.Bands.Along(along));
        chart.Range(0, view.Bands.Method is null ? QuotedLimits() : []);
        chart.Line(useName, 0, along.Select(share => (view.QuantileInUse(share), share)));
        foreach (var group in groups)
        {
            chart.Line(null, group.Style, group.Life is { } life ? along.Select(share => (life.Quantile(share).Value, share)) : []);
            chart.Marks(group.Name, group.Style, group.Marks);
        }

        return chart;
    }

    /// <summary>A unit's exposure when it left. If the model holds these are one sample, whatever the stresses.</summary>
    public Chart OfResiduals()
    {
        var fit = view.Fit!;
        var exposureOf = ExposureUnder(fit);
        var arms = fit.Results.Arms.Length < Chart.StyleCount ? ArmsShown(fit.Results) : [];
        var groups = arms.ConvertAll(shown => new Group(
            view.ArmName(shown.Arm) ?? "failures",
            shown.Style,
            Sampling.Marks(KaplanMeier.Of(fit.Results.Rows.Where(row => row.Arm == shown.Arm), exposureOf)),
            null
        ));
        if (groups.Count == 0)
        {
            groups.Add(new("failures", 1, Sampling.Marks(KaplanMeier.Of(fit.Results.Rows, exposureOf)), null));
        }

        var shares = groups.SelectMany(group => group.Marks).Select(mark => mark.Share).ToList();
        double[] ends = [shares.Min() / 1.5, Math.Min(0.9999, shares.Max() + (0.1 * shares.Max() * (1 - shares.Max())))];
        var chart = new Chart(
            fit.Results.HasInspections ? "Residuals: the top of each column should meet the line" : "Residuals: all marks should follow the line",
            Ruler.Log("Exposure at failure (time over the fitted scale)"),
            Ruler.Probability("Fraction failed", view.Words.Family.Standard),
            380
        );
        chart.Line($"fitted {view.Words.Family.Name}", 0, ends.Select(share => (fit.Life.Law.ExposureAt(Stable.Hazard(share)), share)));
        groups.ForEach(group => chart.Marks(group.Name, group.Style, group.Marks));
        return chart;
    }

    private static Func<Observation, double> ExposureUnder(LineFit fit)
    {
        var results = fit.Results;
        var exposures = new Exposure?[results.Arms.Length];
        return row => (exposures[row.Arm] ??= new(results.Layout.Profiles[row.Arm], fit.Life, results.Arms[row.Arm].Latest)).At(row.Time);
    }

    /// <summary>The answer's own limits, for a method that gives no band.</summary>
    private IEnumerable<(double From, double To, double Share)> QuotedLimits()
    {
        foreach (var (share, life) in view.Words.Use!.Quantiles)
        {
            if (life.Value is { } value && FitWords.MostTrusted(life) is var (_, limits))
            {
                yield return (limits.Lower ?? value, limits.Upper ?? value, share);
            }
        }
    }

    private List<Group> Levels() =>
        ArmsShown(view.Results)
            .ConvertAll(shown => new Group(
                view.ArmName(shown.Arm)!,
                shown.Style,
                Sampling.Marks(KaplanMeier.Of(view.Results.Rows.Where(row => row.Arm == shown.Arm), row => row.Time)),
                new(view.Fit!, view.Results.Layout.Profiles[shown.Arm])
            ));

    private List<Group> CarriedToUse(List<(int Style, int Cause)> causes)
    {
        List<(double, double)> Marks(LineFit fit)
        {
            var inUse = new Exposure(view.Use, fit.Life);
            return Sampling.Marks(KaplanMeier.Of(fit.Results.Rows, ExposureUnder(fit))).ConvertAll(mark => (inUse.TimeAt(mark.Time), mark.Share));
        }

        Group OfCause(int style, int cause) => new(CauseName(view, cause), style, Marks(view.CauseFits[cause]!), new(view.CauseFits[cause]!, view.Use));
        return causes.Count > 0
            ? causes.ConvertAll(shown => OfCause(shown.Style, shown.Cause))
            : [new(view.Request.HasStress ? "failures, carried to use" : "failures", 1, Marks(view.Fit!), null)];
    }

    /// <param name="Life">Its own line, if it has one.</param>
    private sealed record Group(string Name, int Style, List<(double Time, double Share)> Marks, FittedLife? Life);
}
