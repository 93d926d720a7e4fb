using StepStress.Api.Fits.Responses;
using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Api.Scenarios;
using StepStress.Core.Inference;
using StepStress.Core.Inference.Estimates;
using StepStress.Core.Life;

namespace StepStress.Api.Fits.Reports;

/// <summary>The sentences and names of a fit's report.</summary>
internal sealed class FitWords(FitRequest request, FitResponse response)
{
    private static readonly string[] Hours = ["h", "hr", "hrs", "hour", "hours"];

    /// <summary>The most trustworthy first.</summary>
    private static readonly IntervalMethod[] ByTrust =
    [
        IntervalMethod.Calibrated,
        IntervalMethod.ChiSquare,
        IntervalMethod.Exact,
        IntervalMethod.Likelihood,
        IntervalMethod.Percentile,
        IntervalMethod.LogWald,
    ];

    public StressSetup Setup { get; } = new(request);

    public Labels Labels => field ??= Labels.Of(request, Setup, request.IsGeometric);

    public LifeFamily Family => response.Distribution.Family();

    /// <summary>True if failure rates can be given in FIT, which are failures in 10⁹ hours.</summary>
    public bool HasFit => Hours.Contains(request.TimeUnit?.Trim().TrimEnd('.'), StringComparer.OrdinalIgnoreCase);

    /// <summary>"at 40 C", "under the use profile", or for plain life data "in this test".</summary>
    public string InUse =>
        request switch
        {
            { HasStress: false } => "in this test",
            { UseProfile: not null } => "under the use profile",
            _ => $"at {Labels.Stress(Setup.Use.Segments[0].Stresses)}",
        };

    /// <summary>"Weibull, Arrhenius".</summary>
    public string ShortModel => string.Join(", ", Setup.All.Select(RelationName).Prepend(Family.Name));

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>"log-Wald", or "shortest percentile".</summary>
    public static string MethodName(IntervalMethod method) =>
        method switch
        {
            IntervalMethod.Wald => "Wald",
            IntervalMethod.WaldExpected => "Wald, expected",
            IntervalMethod.LogWald => "log-Wald",
            IntervalMethod.ChiSquare => "chi-squared",
            _ => string.Concat(method.Label().Select(c => char.IsUpper(c) ? $" {char.ToLowerInvariant(c)}" : $"{c}")),
        };

    /// <summary>Limits without an estimate, in the form that tables and sentences take.</summary>
    public static Estimate AsEstimate(QuantileLimits limits) =>
        new(null, null, new() { [IntervalMethod.Likelihood] = new(limits.Lower, limits.Upper) });

    public static (IntervalMethod Method, Interval Interval)? MostTrusted(Estimate? estimate)
    {
        foreach (var method in ByTrust.Concat(estimate?.Intervals.Keys.ToArray() ?? []))
        {
            if (estimate?.Intervals.GetValueOrDefault(method) is { } interval)
            {
                return (method, interval);
            }
        }

        return null;
    }

    public string SlopeName(int term)
    {
        if (term == Setup.Count)
        {
            return "Interaction";
        }

        var of = Setup.Count > 1 ? $" of {Setup.NameOf(term)}" : "";

        // Under an interaction or a linear hazard the slope is no activation energy.
        if (request.Link == Link.LinearHazard || Setup.Model.Interaction)
        {
            return $"Slope{of}";
        }

        return Setup.All[term].Relation switch
        {
            StressRelation.Arrhenius or StressRelation.Eyring => $"Activation energy{(Setup.All.Count(stress => stress.Scale.IsThermal) > 1 ? of : "")} (eV)",
            StressRelation.InversePower => $"Power{of} (slope)",
            _ => $"Slope{of}",
        };
    }

    public string[] Summary()
    {
        if (!request.HasLifeAtUse)
        {
            return ["Each step's mean life is estimated from that step alone.", Model()];
        }

        if ((response.AllCauses?.AtUse ?? response.AtUse) is not { } use)
        {
            return [WithoutEstimate(), Model()];
        }

        var life = use.Quantiles is [var first, ..] ? first.Life : use.MeanLife;
        string?[] sentences = response.LogLikelihood is null
            ? [$"No unit failed, so there is no estimate. {Bound(use, life)} {RateInFit(use)}".Replace("  ", " ").TrimEnd(), Model()]
            : [Verdict(use, life), Model(), RateInFit(use), WhyLopsided(life)];
        return [.. sentences.OfType<string>()];
    }

    public string[] Assumptions()
    {
        var sameSpread = Family.HasConstantHazard || !request.HasStress ? "" : ", with the same spread at every stress";
        List<string> assumptions = [$"Lives are {Family.Name}{sameSpread}."];
        if (request.HasStress)
        {
            assumptions.Add($"{Labels.Relation(Setup, request.Link)}, on test and {InUse}, and no stress brings a new kind of failure.");
        }

        if (request.Form is TestForm.Steps or TestForm.Profiles || request.UseProfile is not null)
        {
            assumptions.Add("Damage adds up as the stress changes (cumulative exposure).");
        }

        if (Known() is [_, ..])
        {
            assumptions.Add("The values taken as known are exact. The limits allow for no error in them.");
        }

        if (Ranges() is [_, ..])
        {
            assumptions.Add("Each slope that was given a range lies within it. Only likelihood limits allow for that.");
        }

        if (response.Causes is not null)
        {
            assumptions.Add("The causes act independently of each other.");
        }

        assumptions.Add("Units fail independently, and those taken off test were no nearer to failing than the rest.");
        return [.. assumptions];
    }

    private static string RelationName(StressRequest stress) =>
        stress.Relation switch
        {
            StressRelation.Arrhenius => "Arrhenius",
            StressRelation.Eyring => "Eyring",
            StressRelation.InversePower => "inverse power",
            StressRelation.Reciprocal => "reciprocal",
            _ => "linear",
        };

    private static double Rounded(double value) => double.Parse($"{value:G3}");

    private static string? WhyLopsided(Estimate life)
    {
        if (MostTrusted(life) is not (not IntervalMethod.Wald, { Lower: > 0 and var lower, Upper: { } upper }) || life.Value is not { } value)
        {
            return null;
        }

        var reaches = (upper - value) / (value - lower);
        return reaches is > 0.8 and < 1.25
            ? null
            : "The limits are lopsided because a life is uncertain by a factor, not by an amount: "
                + $"here from {Labels.Number(Rounded(value / lower))} times shorter to {Labels.Number(Rounded(upper / value))} times longer.";
    }

    private string Model()
    {
        var chosen = response.Ranking is { } ranking ? $", the best of {ranking.Length} by AIC" : "";
        var relation = request.HasStress ? $" {Labels.Relation(Setup, request.Link)}." : "";
        var known = Known() is [_, ..] values ? $" Taken as known: {string.Join("; ", values)}." : "";
        var ranged = Ranges() is [_, ..] ranges ? $" Taken to lie in a range: {string.Join("; ", ranges)}." : "";
        return $"Model: {Family.Name} lives{chosen}.{relation}{known}{ranged}";
    }

    private string WithoutEstimate()
    {
        foreach (var limits in response.LimitsAtUse ?? [])
        {
            if (Limits(AsEstimate(limits), Labels.Time) is { } bound)
            {
                return $"{Capital(InUse)}, the time until {Labels.Level(limits.Probability)} fail is {bound}. "
                    + "These results give that bound, but no estimate. The warnings say why.";
            }
        }

        return "These results give no estimate of the life in use. The warnings say why.";
    }

    private List<string> Ranges()
    {
        var ranges = new List<string>();
        foreach (var (term, range) in (request.Known?.AllRanges ?? []).Index().Where(one => one.Item is not null))
        {
            var name = SlopeName(term);
            ranges.Add($"{char.ToLowerInvariant(name[0])}{name[1..]} {Wording.Number(range![0])} to {Wording.Number(range[1])}");
        }

        return ranges;
    }

    private List<string> Known()
    {
        var slopes = request.Known?.AllSlopes ?? [];
        var values = slopes.Select((slope, term) => (Name: slope is null ? "" : SlopeName(term), Value: slope)).ToList();
        values.Add(("shape", request.Known?.Shape));
        values.Add(("sigma", request.Known?.Sigma));
        return [.. values.Where(one => one.Value is not null).Select(one => $"{char.ToLowerInvariant(one.Name[0])}{one.Name[1..]} {Wording.Number(one.Value!.Value)}")];
    }

    private static string Subject(UseEstimates use) =>
        use.Quantiles is [var first, ..] ? $"the time until {Labels.Level(first.Probability)} fail" : "the mean life";

    private string? Bound(UseEstimates use, Estimate life) => Limits(life, Labels.Time) is { } limit ? $"{Capital(InUse)}, {Subject(use)} is {limit}." : null;

    private string Verdict(UseEstimates use, Estimate life)
    {
        var subject = Subject(use);
        var causes = response.AllCauses is null ? "" : ", from all causes together,";
        var limits = Limits(life, Labels.Time);
        var mean = use.Quantiles.Length > 0 && use.MeanLife.Value is { } value ? $" The mean life is {Labels.Time(value)}." : "";
        return $"{Capital(InUse)}, {subject}{causes} is about {Labels.Time(life.Value)}{(limits is null ? "" : $": {limits}")}.{mean}";
    }

    private string? RateInFit(UseEstimates use)
    {
        if (!HasFit || use.FailureRate is not { } rate)
        {
            return null;
        }

        static string InFit(double? perHour) => $"{Labels.Number(1e9 * perHour)} FIT";
        string?[] parts = [rate.Value is null ? null : $"about {InFit(rate.Value)}", Limits(rate, InFit)];
        var figures = string.Join(": ", parts.OfType<string>());
        return figures.Length == 0 ? null : $"The failure rate is {figures}. One FIT is one failure in 10⁹ hours.";
    }

    /// <summary>"between 5 and 9 hours with 95% confidence (likelihood)"; null if there is no limit.</summary>
    private string? Limits(Estimate estimate, Func<double?, string> show)
    {
        if (MostTrusted(estimate) is not var (method, interval))
        {
            return null;
        }

        var range = (interval.Lower, interval.Upper) switch
        {
            (0, { } upper) when estimate.Value is null => $"at most {show(upper)}",
            ({ } lower, { } upper) => $"between {Labels.Number(lower)} and {show(upper)}",
            ( > 0 and var lower, null) => $"at least {show(lower)}",
            (null, { } upper) => $"at most {show(upper)}",
            _ => null,
        };
        return range is null ? null : $"{range} with {Labels.Level(request.Confidence)} confidence ({MethodName(method)})";
    }
}
