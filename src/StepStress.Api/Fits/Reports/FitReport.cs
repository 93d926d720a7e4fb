using StepStress.Api.Fits.Responses;
using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Core.Inference;
using StepStress.Core.Inference.Checks;
using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Api.Fits.Reports;

/// <summary>What a test's results say.</summary>
internal sealed class FitReport
{
    /// <summary>More rows or segments than this would fill pages, so the report leaves them out.</summary>
    private const int MostPrinted = 200;

    private static readonly double[] Percentiles = [0.001, 0.01, 0.05, 0.1, 0.2, 0.5, 0.9];

    private readonly FitRequest request;
    private readonly FitResponse response;
    private readonly FitWords words;
    private readonly Labels labels;
    private readonly FitEstimates estimates;
    private readonly FitView view;

    private FitReport(FitRequest request, FitResponse response)
    {
        this.request = request;
        this.response = response;
        words = new(request, response);
        labels = words.Labels;
        estimates = new(request, response, words);
        view = new(request, response, words);
    }

    public static Report Of(FitRequest request, FitResponse response) => new FitReport(request, response).ToReport();

    private static Figure[] StressCells(double? stress, double[]? stresses)
    {
        if (stresses is not null)
        {
            return Array.ConvertAll(stresses, value => (Figure)value);
        }

        return stress is null ? [] : [stress];
    }

    private static Figure[] CheckRow(string assumption, LikelihoodRatioTest? test, string? whyNot) =>
        test is null
            ? [assumption, default, default, default, $"Not tested. {whyNot}"]
            : [assumption, test.Statistic, test.DegreesOfFreedom, test.PValue, test.PValue < 0.05 ? "Contradicted" : "Not contradicted"];

    private Report ToReport()
    {
        Section?[] sections = [Summary(), PercentileTable(), Parameters(), .. Causes(), Results(), MeanLives(), Checks(), Ranking(), LifeRatio(), Reading()];
        return new(
            "Life test analysis",
            labels,
            response,
            estimates.Spreadsheet(),
            [.. sections.OfType<Section>()],
            () => new FitCharts(view).All(),
            words.Assumptions(),
            PrintedRequest()
        );
    }

    private Section Summary()
    {
        var named = request.HasLifeAtUse ? estimates.AtUse(response.AllCauses?.AtUse ?? response.AtUse) : estimates.MeanLives();
        named.AddRange(response.AllCauses is null ? estimates.LimitsAtUse(response.LimitsAtUse) : []);
        var heading = request.HasLifeAtUse ? $"Life {words.InUse}" : "Estimates";
        return new(heading, words.Summary(), named.Count == 0 ? [] : [estimates.Table(named)]);
    }

    private Section? PercentileTable()
    {
        if (response.AtUse is null || response.LogLikelihood is null || !view.HasWaldLimits)
        {
            return null;
        }

        // The rows wait until a page needs them, since they fit the results again.
        var level = Labels.Level(request.Confidence);
        var z = StandardNormal.Critical((1 - request.Confidence!.Value) / (request.Sides == Sides.Two ? 2 : 1));
        Figure[] Row(double share)
        {
            var band = view.QuantileInUse(share, z);
            var interval = new Interval(Stable.Finite(band.Lower), Stable.Finite(band.Upper));
            return [Labels.Level(share), Stable.Finite(band.Value), estimates.Limit(interval, Sides.Lower), estimates.Limit(interval, Sides.Upper)];
        }

        var causes = response.AllCauses is null ? "" : ", from all causes";
        return new(
            $"Percentiles {words.InUse}{causes}",
            [],
            new Grid(["Failed", labels.InTime("By"), $"Lower {level} limit (log-Wald)", $"Upper {level} limit (log-Wald)"], Percentiles.Select(Row))
        );
    }

    private Section? Parameters()
    {
        if (estimates.Parameters(response.Parameters) is not [_, ..] named)
        {
            return null;
        }

        if (response.Causes is null)
        {
            return new($"Parameters ({words.ShortModel})", [], estimates.Table(named));
        }

        // Without allCauses, the summary has these lives already.
        var lives = response.AllCauses is null ? [] : estimates.AtUse(response.AtUse);
        return new($"With causes ignored ({words.ShortModel})", [], estimates.Table([.. lives, .. named]));
    }

    private IEnumerable<Section> Causes()
    {
        foreach (var cause in response.Causes ?? [])
        {
            var heading = $"Cause {cause.Cause} alone: {cause.Failures:N0} failed";
            var bounds = estimates.LimitsAtUse(cause.LimitsAtUse);
            yield return cause.Parameters is null
                ? new(heading, ["It has no estimate. The warnings say why."], bounds is [] ? [] : [estimates.Table(bounds)])
                : new(heading, [], estimates.Table([.. estimates.AtUse(cause.AtUse), .. estimates.Parameters(cause.Parameters)]));
        }
    }

    private Section Results()
    {
        if (response.Profiles is { } profiles)
        {
            var shown = profiles.Take(MostPrinted).Select(profile => (Figure[])[profile.Name, profile.Units, profile.Failures]);
            string[] note = profiles.Length > MostPrinted ? [$"The first {MostPrinted} of {profiles.Length:N0} profiles."] : [];
            return new("Results", note, new Grid(["Profile", "Units", "Failures"], shown));
        }

        var stresses = Enumerable.Range(0, words.Setup.Count).Select(view.StressTitle);
        var factors = response.Steps?.Select(step => step.AccelerationFactor) ?? response.Levels!.Select(level => level.AccelerationFactor);
        var method = factors.Where(factor => factor?.StandardError != 0).Select(FitWords.MostTrusted).FirstOrDefault(trusted => trusted is not null)?.Method;
        var hasFactors = factors.Any(factor => factor is not null);

        // Known slopes leave the factors without limits.
        var factorColumns = method is null ? Convert.ToInt32(hasFactors) : 3;
        var ofFactors = ((string[])["Acceleration factor", "Lower limit", "Upper limit"])[..factorColumns];
        string[] lastHeaders = ["Failures", labels.InTime("Time on test"), .. ofFactors];
        var heading = method is null ? "Results" : $"Results, and acceleration over use ({Labels.Level(request.Confidence)} {FitWords.MethodName(method.Value)} limits)";
        Figure[] Acceleration(Estimate? factor)
        {
            var interval = FitWords.MostTrusted(factor)?.Interval;
            Figure[] cells = [factor?.Value, estimates.Limit(interval, Sides.Lower), estimates.Limit(interval, Sides.Upper)];
            return cells[..factorColumns];
        }

        Figure[] OfStep(FittedStep step, int i)
        {
            Figure[] counts = [step.Start, step.End, step.AtRisk, step.Failures, step.TimeOnTest];
            return [i + 1, .. StressCells(step.Stress, step.Stresses), .. counts, .. Acceleration(step.AccelerationFactor)];
        }

        Figure[] OfLevel(FittedLevel level) =>
            [.. StressCells(level.Stress, level.Stresses), level.AtRisk, level.Failures, level.TimeOnTest, .. Acceleration(level.AccelerationFactor)];

        if (response.Steps is not { } steps)
        {
            return new(heading, [], new Grid([.. stresses, "Units", .. lastHeaders], response.Levels!.Select(OfLevel)));
        }

        string[] headers = ["Step", .. stresses, labels.InTime("From"), labels.InTime("Until"), "Units at its start", .. lastHeaders];
        return new(heading, [], new Grid(headers, steps.Select(OfStep)));
    }

    private Section? MeanLives() =>
        request.HasStress && estimates.MeanLives() is [_, ..] named
            ? new($"Each {(response.Steps is null ? "level" : "step")} alone", [], estimates.Table(named))
            : null;

    private Section? Checks()
    {
        if (response.Checks is not { } checks || !request.HasStress)
        {
            return null;
        }

        List<Figure[]> rows = [CheckRow("The lives lie on the line", checks.LifeStressLine, checks.LifeStressLineReason)];
        if (words.Family.Spread is { } spread)
        {
            rows.Add(CheckRow($"One {spread.Name} serves all levels", checks.CommonShape, checks.CommonShapeReason));
        }

        return new("Checks of the model", [], new Grid(["Assumption", "Likelihood-ratio statistic", "Degrees of freedom", "p-value", "At the 5% level"], rows));
    }

    private Section? Ranking()
    {
        static Figure[] Row(RankedDistribution one) => [EnumNames.Of(one.Distribution), one.LogLikelihood, one.Aic, one.AicAboveBest, one.MeanLifeAtUse];
        string[] headers = ["Distribution", "Log-likelihood", "AIC", "Above the best", labels.InTime("Mean life in use")];
        return response.Ranking is { } ranking ? new("Distributions compared", [], new Grid(headers, ranking.Select(Row))) : null;
    }

    private Section? LifeRatio()
    {
        if (response.LifeRatioTest is not { } test)
        {
            return null;
        }

        Figure[] row = [test.MeanLives[0], test.MeanLives[1], test.Statistic, test.PValue];
        string[] headers = [labels.InTime("First mean life"), labels.InTime("Second mean life"), "Likelihood-ratio statistic", "p-value"];
        return new($"Under a life ratio of {Labels.Number(request.LifeRatio)}", [], new Grid(headers, [row]));
    }

    private Section? Reading()
    {
        if (response.Reading is not { } reading)
        {
            return null;
        }

        var used = reading.Columns.Where(column => column.Value is not null).Select(column => (Figure[])[column.Value, column.Key]);
        var unused = reading.UnusedColumns.Select(header => (Figure[])[header, "not used"]);
        return new(
            "How the file was read",
            [$"{reading.Rows:N0} rows gave {reading.Failed:N0} failed and {reading.Censored:N0} censored units.", string.Join(' ', reading.Notes)],
            new Grid(["Column", "Taken as"], used.Concat(unused))
        );
    }

    private string PrintedRequest()
    {
        var printed = request;
        var notes = "";
        if (request.Observations.Length > MostPrinted)
        {
            printed = printed with { Observations = [] };
            notes += $"\nThe {request.Observations.Length:N0} rows of observations are not printed.";
        }

        if (request.Profiles?.Sum(profile => profile.Segments.Length) is > MostPrinted and var segments)
        {
            printed = printed with { Profiles = [] };
            notes += $"\nThe {segments:N0} segments of profiles are not printed.";
        }

        if (request.UseProfile is { Segments.Length: > MostPrinted } use)
        {
            printed = printed with { UseProfile = use with { Segments = [] } };
            notes += $"\nThe {use.Segments.Length:N0} segments of useProfile are not printed.";
        }

        return Report.Json(printed) + notes;
    }
}
