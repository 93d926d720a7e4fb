using StepStress.Api.Fits.Responses;
using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Api.Scenarios;
using StepStress.Core.Inference;
using StepStress.Core.Inference.Estimates;

namespace StepStress.Api.Fits.Reports;

/// <summary>Names a fit's estimates, and lays them out as tables.</summary>
internal sealed class FitEstimates(FitRequest request, FitResponse response, FitWords words, Labels labels)
{
    /// <summary>One for each term, whether the answer has <c>slope</c> or <c>slopes</c>.</summary>
    public static Estimate?[] SlopesOf(FittedParameters? parameters) => parameters?.Slopes ?? [parameters?.Slope];

    /// <summary>Every estimate, with a row for each interval.</summary>
    public Grid Spreadsheet()
    {
        IEnumerable<NamedEstimate> Under(string prefix, IEnumerable<NamedEstimate> estimates) =>
            estimates.Select(one => one with { Key = prefix + one.Key });
        NamedEstimate[] all =
        [
            .. AtUse(response.AtUse),
            .. Parameters(response.Parameters),
            .. MeanLives(),
            .. Factors(),
            .. LimitsAtUse(response.LimitsAtUse),
            .. (response.Causes ?? []).SelectMany(cause => Under($"cause {cause.Cause}: ", Of(cause))),
            .. Under("allCauses.", AtUse(response.AllCauses?.AtUse)),
        ];
        return new Columns<Row>(all.SelectMany(EveryMethod))
        {
            { "quantity", row => row.Named.Key },
            { "estimate", row => row.Named.Estimate.Value },
            { "standardError", row => row.Named.Estimate.StandardError },
            { "method", row => row.Method?.Label() },
            { "lower", row => row.Limits?.Lower },
            { "upper", row => row.Limits?.Upper },
            { "confidence", _ => request.Confidence },
            { "distribution", _ => EnumNames.Of(response.Distribution) },
        };
    }

    /// <summary>Each estimate with one pair of limits, by the leading method where it has them.</summary>
    public Grid Table(IEnumerable<NamedEstimate> estimates, bool withErrors = false)
    {
        Row One(NamedEstimate named) =>
            FitWords.MostTrusted(named.Estimate, words.Method) is var (method, limits) && !IsKnown(named.Estimate)
                ? new(named, method, limits)
                : new(named, null, null);
        return Table([.. estimates.Select(AsShown).Select(One)], withErrors);
    }

    /// <summary>Each estimate with a row for every method that was asked for.</summary>
    public Grid TableOfMethods(IEnumerable<NamedEstimate> estimates) =>
        Table(
            [.. estimates.Where(named => !IsKnown(named.Estimate)).Select(AsShown).SelectMany(EveryMethod)],
            withErrors: false
        );

    public IEnumerable<NamedEstimate> Of(FittedCause cause) =>
        [.. LimitsAtUse(cause.LimitsAtUse), .. AtUse(cause.AtUse), .. Parameters(cause.Parameters)];

    public IEnumerable<NamedEstimate> AtUse(UseEstimates? use)
    {
        var scale = words.Family.Standard is Core.Life.SmallestExtremeValue ? "Characteristic life" : "Median life";
        return Present([
            .. (use?.Quantiles ?? []).Select(one =>
                ($"atUse.quantile {one.Probability}", Quantile(one.Probability), one.Life)
            ),
            ("atUse.meanLife", labels.InTime("Mean life"), use?.MeanLife),
            ("atUse.reliability", $"Reliability at {labels.Time(request.MissionTime)}", use?.Reliability),
            ("atUse.scale", labels.InTime(scale), use?.Scale),
            ("atUse.failureRate", $"Failures for each {labels.OneTimeUnit}", use?.FailureRate),
            ("atUse.failureRate in FIT", "Failure rate (FIT)", words.HasFit ? Times(1e9, use?.FailureRate) : null),
        ]);
    }

    /// <summary>Those that could be formed.</summary>
    public IEnumerable<NamedEstimate> LimitsAtUse(QuantileLimits[]? limits) =>
        (limits ?? [])
            .Where(one => (one.Lower ?? one.Upper) is not null)
            .Select(one => new NamedEstimate(
                $"limitsAtUse.quantile {one.Probability}",
                Quantile(one.Probability),
                FitWords.AsEstimate(one)
            ));

    public IEnumerable<NamedEstimate> Parameters(FittedParameters? parameters)
    {
        var setup = new StressSetup(request);
        NamedEstimate Slope((int Term, Estimate? Estimate) slope) =>
            new(setup.FieldName("slope", slope.Term), labels.SlopeName(slope.Term), slope.Estimate!)
            {
                Sign = labels.SlopeSign(slope.Term),
            };
        var others = Present([
            ("shape", "Weibull shape", parameters?.Shape),
            ("sigma", "Sigma of the log life", parameters?.Sigma),
            ("intercept", "Intercept", parameters?.Intercept),
        ]);
        return SlopesOf(parameters).Index().Where(slope => slope.Item is not null).Select(Slope).Concat(others);
    }

    public IEnumerable<NamedEstimate> MeanLives() =>
        OfStages("meanLife", labels.InTime("Mean life"), stage => stage.MeanLife);

    public IEnumerable<NamedEstimate> Factors() =>
        OfStages("accelerationFactor", "Factor", stage => stage.AccelerationFactor);

    /// <summary>"B10: 10% fail by (hours)".</summary>
    public string Quantile(double share) => labels.InTime($"{Labels.BLife(share)}: {Labels.Level(share)} fail by");

    private static NamedEstimate AsShown(NamedEstimate named) =>
        named with
        {
            Estimate = Times(named.Sign, named.Estimate)!,
        };

    private static bool IsKnown(Estimate estimate) =>
        estimate.StandardError == 0
        && estimate.Intervals.Values.All(limits => (limits?.Lower ?? limits?.Upper) == estimate.Value);

    private static IEnumerable<Row> EveryMethod(NamedEstimate named) =>
        named
            .Estimate.Intervals.Select(pair => new Row(named, pair.Key, pair.Value))
            .DefaultIfEmpty(new(named, null, null));

    private static IEnumerable<NamedEstimate> Present(
        IEnumerable<(string Key, string Words, Estimate? Estimate)> all
    ) => all.Where(one => one.Estimate is not null).Select(one => new NamedEstimate(one.Key, one.Words, one.Estimate!));

    private static Estimate? Times(double factor, Estimate? estimate)
    {
        Interval? Scaled(Interval? interval) =>
            interval switch
            {
                null => null,
                _ when factor < 0 => new(factor * interval.Upper, factor * interval.Lower),
                _ => new(factor * interval.Lower, factor * interval.Upper),
            };
        var intervals = estimate?.Intervals.ToDictionary(pair => pair.Key, pair => Scaled(pair.Value));
        var error = Math.Abs(factor) * estimate?.StandardError;
        return estimate is null ? null : new(factor * estimate.Value, error, intervals!);
    }

    private Grid Table(Row[] rows, bool withErrors) =>
        new Columns<Row>(rows)
        {
            { "Quantity", row => row.Named.Words },
            { "Estimate", row => row.Named.Estimate.Value },
            {
                withErrors,
                "Standard error",
                row => IsKnown(row.Named.Estimate) ? "known" : row.Named.Estimate.StandardError
            },
            { $"Lower {labels.Confidence} limit", row => Limit(row, row.Limits?.Lower) },
            { $"Upper {labels.Confidence} limit", row => Limit(row, row.Limits?.Upper) },
            {
                rows.Any(row => row.Method is not null && row.Method != words.Method),
                "Method",
                row => row.Method is { } method ? Labels.Method(method) : null
            },
        };

    /// <summary>A limit that was asked for, and that the results do not bound, is "none".</summary>
    private Figure Limit(Row row, double? limit) =>
        limit is null && row.Limits is not null && request.Sides == Sides.Two ? "none" : limit;

    private IEnumerable<NamedEstimate> OfStages(string key, string name, Func<FitStage, Estimate?> estimateOf) =>
        Present(
            FitStage
                .Of(response)
                .Where(stage => stage.Step is not null || request.HasStress)
                .Select(stage =>
                    stage.Step is { } step
                        ? ($"{key} in step {step}", $"{name} in step {step}", estimateOf(stage))
                        : (
                            $"{key} at {string.Join(" / ", stage.Stresses)}",
                            $"{name} at {labels.Stress(stage.Stresses)}",
                            estimateOf(stage)
                        )
                )
        );

    private sealed record Row(NamedEstimate Named, IntervalMethod? Method, Interval? Limits);
}
