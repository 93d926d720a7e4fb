using StepStress.Api.Fits.Reports;
using StepStress.Api.Rendering;
using StepStress.Core.Degradation;
using StepStress.Core.Inference;

namespace StepStress.Api.Degradation.Reports;

/// <summary>The pictures of a degradation report. The readings are fitted again for them.</summary>
internal sealed class DegradationCharts
{
    /// <summary>More units' own paths than this could not be told apart.</summary>
    private const int MostPaths = 60;

    private static readonly double[] Shares = [0.001, 0.003, 0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9];

    private readonly DegradationRequest request;
    private readonly Labels labels;
    private readonly PathFit fit;

    /// <summary>The readings of each profile; beyond the number of styles, several profiles share a group.</summary>
    private readonly (string? Name, Measurement[] Readings)[] groups;

    public DegradationCharts(DegradationRequest request, Labels labels)
    {
        this.request = request;
        this.labels = labels;
        var input = new DegradationInput(request);
        var test = input.Test;
        fit = PathFit.Of(test, input.Model);
        var isNamed = test.Profiles.Length > 1 && test.Profiles.Length <= Chart.StyleCount;
        groups =
        [
            .. test.Measurements.GroupBy(one => one.Profile % Chart.StyleCount)
                .OrderBy(group => group.Key)
                .Select(group => (isNamed ? NameOf(group.Key) : null, group.ToArray())),
        ];
    }

    private Ruler ReadingRuler => fit.Model.Scale == ReadingScale.Log ? Ruler.Log("Reading") : Ruler.Linear("Reading");

    private string LimitName => fit.Model.Limit.Value is null ? "limit, from the mean start" : "limit";

    private string EquivalentTime => labels.InTime(request.Setup.Count == 0 ? "Time" : "Equivalent time in use");

    public IEnumerable<Chart> All() => [Paths(), OneCurve(), Residuals(), Life()];

    private static IEnumerable<double> LogSpan(double from, double to) =>
        Sampling.Span(Math.Log(from), Math.Log(to)).Select(Math.Exp);

    private string? NameOf(int profile) =>
        request.Profiles?[profile].Name ?? labels.Stress(fit.Test.Profiles[profile].Segments[0].Stresses);

    private double TimeInUse(Measurement one) => fit.TimeInUse(fit.ExposureAt(one.Profile, one.Time));

    /// <summary>Each unit's readings and fitted path; of destructive readings, each level's mean path.</summary>
    private Chart Paths()
    {
        var isRepeated = fit.Test.IsRepeated;
        var paths = groups.Select(group => group.Readings.GroupBy(one => isRepeated ? one.Unit : one.Profile).ToList());
        var stride = (paths.Sum(group => group.Count) + MostPaths - 1) / MostPaths;
        var title = isRepeated ? "The readings, and each unit's fitted path" : "The readings, and the fitted mean path";
        var sample = stride > 1 ? $" (one in {stride:N0})" : "";
        var chart = new Chart(title + sample, Ruler.FromZero(labels.InTime("Time on test")), ReadingRuler);
        foreach (var (style, group) in paths.Index())
        {
            var shown = group.Where((_, i) => i % stride == 0).ToList();
            var marks = Sampling.Thinned([.. shown.SelectMany(path => path)], most: 800);
            chart.Marks(groups[style].Name, style, marks.Select(one => (one.Time, one.Value)), size: 2);
            chart.Trace(style, shown.SelectMany(PathOf), thickness: isRepeated ? 0.6 : 2);
        }

        foreach (var (i, change) in (request.ChangeTimes ?? []).Index())
        {
            chart.Rule(i == 0 ? "changes of stress (upright)" : null, change);
        }

        // A limit far off would squeeze the readings into a line. The next picture shows it.
        return fit.ShareCovered > 0.2 ? chart.Rule(LimitName, fit.MeanLimit, upright: false) : chart;
    }

    /// <summary>Ends with a point that cannot be shown, which parts it from the next path.</summary>
    private IEnumerable<(double, double)> PathOf(IEnumerable<Measurement> readings)
    {
        const int Points = 24;
        var (unit, profile, last, _) = readings.MaxBy(one => one.Time);
        var first = fit.Power < 0.25 ? readings.Min(one => one.Time) : 0;

        // The points crowd towards the start, where a power below 1 bends most.
        var times = Enumerable.Range(0, Points + 1).Select(i => first + ((last - first) * i * i / (Points * Points)));
        var changes = request.ChangeTimes?.Where(time => time > first && time < last) ?? [];
        return times
            .Concat(changes)
            .Order()
            .Select(time => (time, fit.ReadingAt(fit.ExposureAt(profile, time), unit)))
            .Append((double.NaN, double.NaN));
    }

    private Chart OneCurve()
    {
        const string Title = "All readings on one curve, and its way to the limit";
        var chart = new Chart(Title, Ruler.Log(EquivalentTime), ReadingRuler);
        foreach (var (style, (name, readings)) in groups.Index())
        {
            var marks = Sampling.Thinned(readings, most: 600).Select(one => (TimeInUse(one), one.Value));
            chart.Marks(name, style, marks, size: 2);
        }

        var first = fit.Test.ReadOuts.Select(one => fit.ExposureAt(one.Profile, one.Time)).Where(e => e > 0).Min();
        var (tested, median) = (fit.TimeCovered, fit.LifeOfShare(0.5));
        IEnumerable<(double, double)> Mean(double from, double to) =>
            LogSpan(from, to).Select(time => (time, fit.ReadingAt(fit.ExposureInUse(time))));

        const int Black = 4;
        chart.Trace(Black, Mean(fit.TimeInUse(first), tested), thickness: 2);
        if (median > tested && double.IsFinite(median))
        {
            chart.Line("mean path, extrapolated", Black, Mean(tested, median));
        }

        return chart.Rule(LimitName, fit.MeanLimit, upright: false);
    }

    private Chart Residuals()
    {
        var title = "Residuals, which should show no pattern";
        var chart = new Chart(title, Ruler.Log(EquivalentTime), Ruler.Linear("Standard deviations"), height: 280);
        foreach (var (style, (name, readings)) in groups.Index())
        {
            var marks = Sampling.Thinned(readings, most: 600).Select(one => (TimeInUse(one), fit.ResidualOf(one)));
            chart.Marks(name, style, marks, size: 2);
        }

        return chart.Rule(null, 0, upright: false);
    }

    /// <summary>The band is drawn by the method that the tables lead with.</summary>
    private Chart Life()
    {
        var isLikelihood = request.Intervals!.Contains(IntervalMethod.Likelihood);
        var method = isLikelihood ? IntervalMethod.Likelihood : IntervalMethod.LogWald;
        var estimator = new PathEstimator(fit, new([method], request.Confidence!.Value, request.Sides!.Value));
        var lives = Shares.Select(share => (Share: share, Life: estimator.Quantile(share)))
            .Where(at => at.Life.Value > 0)
            .Select(at => (at.Share, Value: at.Life.Value!.Value, Limits: at.Life.Intervals[method]))
            .ToList();

        // A band of very many decades would squeeze the curve out of sight.
        var band = lives.ConvertAll(at =>
            (
                at.Share,
                request.Sides == Sides.Upper ? at.Value : Math.Max(at.Limits?.Lower ?? 0, at.Value / 100),
                request.Sides == Sides.Lower ? at.Value : Math.Min(at.Limits?.Upper ?? double.MaxValue, at.Value * 100)
            )
        );
        var shares = Ruler.Probability("Share failed", Core.Life.StandardNormal.Instance);
        return new Chart($"Life {labels.InUse}", Ruler.Log(labels.InTime("Time")), shares)
            .SidewaysBand($"{labels.Confidence} band ({Labels.Method(method)})", band)
            .Line("projected", 0, lives.Select(at => (at.Value, at.Share)))
            .Rule("reach of the test", fit.TimeCovered);
    }
}
