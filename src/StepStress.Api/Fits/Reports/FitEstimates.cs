using StepStress.Api.Fits.Responses;
using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Core.Inference;
using StepStress.Core.Inference.Estimates;

namespace StepStress.Api.Fits.Reports;

/// <summary>Names a fit's estimates, and lays them out as tables.</summary>
internal sealed class FitEstimates(FitRequest request, FitResponse response, FitWords words)
{
    private readonly Labels labels = words.Labels;

    /// <summary>Every estimate, with a row for each interval.</summary>
    public Grid Spreadsheet()
    {
        List<NamedEstimate> all = [.. AtUse(response.AtUse), .. Parameters(response.Parameters), .. MeanLives(), .. Factors()];
        all.AddRange(LimitsAtUse(response.LimitsAtUse));
        foreach (var cause in response.Causes ?? [])
        {
            all.AddRange(LimitsAtUse(cause.LimitsAtUse).Select(one => one with { Key = $"cause {cause.Cause}: {one.Key}" }));
            all.AddRange(AtUse(cause.AtUse).Concat(Parameters(cause.Parameters)).Select(one => one with { Key = $"cause {cause.Cause}: {one.Key}" }));
        }

        all.AddRange(AtUse(response.AllCauses?.AtUse).Select(one => one with { Key = $"allCauses.{one.Key}" }));
        var distribution = EnumNames.Of(response.Distribution);
        var rows = new List<Figure[]>();
        foreach (var (key, _, estimate) in all)
        {
            foreach (var (method, interval) in IntervalsOf(estimate))
            {
                rows.Add([key, estimate.Value, estimate.StandardError, method?.Label(), interval?.Lower, interval?.Upper, request.Confidence, distribution]);
            }
        }

        return new(["quantity", "estimate", "standardError", "method", "lower", "upper", "confidence", "distribution"], rows);
    }

    public Grid Table(IEnumerable<NamedEstimate> estimates)
    {
        var rows = new List<Figure[]>();
        foreach (var (_, name, estimate) in estimates)
        {
            if (estimate.StandardError == 0 && estimate.Intervals.Values.All(interval => (interval?.Lower ?? interval?.Upper) == estimate.Value))
            {
                rows.Add([name, estimate.Value, 0, "known", default, default]);
                continue;
            }

            Figure[] start = [name, estimate.Value, estimate.StandardError];
            foreach (var (method, interval) in IntervalsOf(estimate))
            {
                var methodName = method is { } given ? FitWords.MethodName(given) : null;
                rows.Add([.. start, methodName, Limit(interval, Sides.Lower), Limit(interval, Sides.Upper)]);
                start = ["", "", ""];
            }
        }

        var level = Labels.Level(request.Confidence);
        return new(["Quantity", "Estimate", "Standard error", "Interval", $"Lower {level} limit", $"Upper {level} limit"], rows);
    }

    public Figure Limit(Interval? interval, Sides side)
    {
        if (interval is null || (request.Sides != Sides.Two && request.Sides != side))
        {
            return default;
        }

        return (side == Sides.Lower ? interval.Lower : interval.Upper) is { } limit ? limit : "none";
    }

    public List<NamedEstimate> AtUse(UseEstimates? use)
    {
        var named = new List<NamedEstimate>();
        Add(named, "atUse.meanLife", labels.InTime("Mean life"), use?.MeanLife);
        foreach (var (probability, life) in use?.Quantiles ?? [])
        {
            Add(named, $"atUse.quantile {probability}", labels.InTime($"{Labels.Level(probability)} failed by"), life);
        }

        Add(named, "atUse.reliability", $"Reliability at {labels.Time(request.MissionTime)}", use?.Reliability);
        var scale = words.Family.Standard is Core.Life.SmallestExtremeValue ? "Characteristic life" : "Median life";
        Add(named, "atUse.scale", labels.InTime(scale), use?.Scale);
        Add(named, "atUse.failureRate", $"Failure rate (1/{labels.TimeUnit ?? "time"})", use?.FailureRate);
        Add(named, "atUse.failureRate in FIT", "Failure rate (FIT)", words.HasFit ? Times(1e9, use?.FailureRate) : null);
        return named;
    }

    /// <summary>Those that could be formed.</summary>
    public List<NamedEstimate> LimitsAtUse(QuantileLimits[]? limits) =>
        [
            .. (limits ?? []).Where(one => (one.Lower ?? one.Upper) is not null).Select(one => new NamedEstimate(
                $"limitsAtUse.quantile {one.Probability}",
                labels.InTime($"{Labels.Level(one.Probability)} failed by"),
                FitWords.AsEstimate(one)
            )),
        ];

    public List<NamedEstimate> Parameters(FittedParameters? parameters)
    {
        var named = new List<NamedEstimate>();
        Add(named, "intercept", "Intercept", parameters?.Intercept);
        foreach (var (term, slope) in (parameters?.Slopes ?? [parameters?.Slope]).Index().Where(slope => slope.Item is not null))
        {
            Add(named, words.Setup.FieldName("slope", term), words.SlopeName(term), slope);
        }

        Add(named, "shape", "Shape", parameters?.Shape);
        Add(named, "sigma", "Sigma", parameters?.Sigma);
        return named;
    }

    public List<NamedEstimate> MeanLives() => OfStages("meanLife", labels.InTime("Mean life"), step => step.MeanLife, level => level.MeanLife);

    private static IEnumerable<(IntervalMethod? Method, Interval? Interval)> IntervalsOf(Estimate estimate) =>
        estimate.Intervals.Select(pair => ((IntervalMethod?)pair.Key, pair.Value)).DefaultIfEmpty();

    private static void Add(List<NamedEstimate> named, string key, string name, Estimate? estimate)
    {
        if (estimate is not null)
        {
            named.Add(new(key, name, estimate));
        }
    }

    private static Estimate? Times(double factor, Estimate? estimate)
    {
        Interval? Scaled(Interval? interval) => interval is null ? null : new(factor * interval.Lower, factor * interval.Upper);
        var intervals = estimate?.Intervals.ToDictionary(pair => pair.Key, pair => Scaled(pair.Value));
        return estimate is null ? null : new(factor * estimate.Value, factor * estimate.StandardError, intervals!);
    }

    private List<NamedEstimate> Factors() =>
        OfStages("accelerationFactor", "Acceleration factor", step => step.AccelerationFactor, level => level.AccelerationFactor);

    private List<NamedEstimate> OfStages(string key, string name, Func<FittedStep, Estimate?> ofStep, Func<FittedLevel, Estimate?> ofLevel)
    {
        var named = new List<NamedEstimate>();
        foreach (var (i, step) in (response.Steps ?? []).Index())
        {
            Add(named, $"{key} in step {i + 1}", $"{name} in step {i + 1}", ofStep(step));
        }

        foreach (var level in request.HasStress ? response.Levels ?? [] : [])
        {
            var stresses = level.Stresses ?? [level.Stress!.Value];
            Add(named, $"{key} at {string.Join(" / ", stresses)}", $"{name} at {labels.Stress(stresses)}", ofLevel(level));
        }

        return named;
    }
}
