using StepStress.Api.Fits.Responses;
using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Core.Inference;
using StepStress.Core.Inference.Estimates;
using StepStress.Core.Inference.Regression;
using StepStress.Core.Life;
using StepStress.Core.Likelihood;
using StepStress.Core.Protocols;

namespace StepStress.Api.Fits.Reports;

/// <summary>
/// A fit as its tables and pictures need it. The answer holds the line by its intercept, which loses digits, so the
/// results are fitted again when first needed. That is exact, and quick without intervals.
/// </summary>
internal sealed class FitView(FitRequest request, FitResponse response, FitWords words, Labels labels)
{
    private readonly Lazy<FitModel> model = new(() => new(request));
    private (LineFit? Plain, LineFit?[] Causes)? fits;
    private FittedLife? inUse;
    private AllCauses? allCauses;

    public FitRequest Request => request;

    public FitResponse Response => response;

    public FitWords Words => words;

    public Labels Labels => labels;

    public int StressCount => model.Value.Setup.Count;

    public TestResults Results => model.Value.Results;

    public Profile Use => model.Value.Question.Targets!.Use;

    /// <summary>With causes ignored; null without a maximum.</summary>
    public LineFit? Fit => (fits ??= Refit()).Plain;

    public LineFit?[] CauseFits => (fits ??= Refit()).Causes;

    /// <summary>False where a range sets a slope. Wald limits would take it as known, and be far too close.</summary>
    public bool HasWaldLimits =>
        !Array.Exists(
            [response.AllCauses?.AtUse.MeanLife, response.AtUse?.Scale],
            life => life is { Value: not null, StandardError: null }
        );

    /// <summary>The normal value for a two-sided band; NaN, which draws none, where there are no Wald limits.</summary>
    public double Z => HasWaldLimits ? StandardNormal.Critical((1 - request.Confidence!.Value) / 2) : double.NaN;

    public string BandName => $"{Labels.Level(request.Confidence)} band (Wald)";

    /// <summary>From all causes together, where they are told apart.</summary>
    public Band QuantileInUse(double probability, double z) => Together?.Quantile(probability, z) ?? InUse.Quantile(probability, z);

    public Band ReliabilityInUse(double time) => Together?.Reliability(time, Z) ?? InUse.Reliability(time, Z);

    /// <summary>A level's stresses or a profile's name; null for the only arm of a test.</summary>
    public string? ArmName(int arm)
    {
        var name = request.Form == TestForm.Levels ? Labels.Stress(Results.Layout.Conditions[arm].Stresses) : request.Profiles?[arm].Name;
        return name is null ? null : Wording.Shorten(name, 28);
    }

    private FittedLife InUse => inUse ??= new(Fit!, Use);

    private AllCauses? Together => !words.LeadsWithAllCauses ? null : allCauses ??= new(CauseFits!, Use);

    private (LineFit?, LineFit?[]) Refit()
    {
        var analysis = model.Value.ToAnalysis();
        var causes = (response.Causes ?? []).Select((cause, i) => cause.AtUse is null ? null : analysis.Fit(words.Family, i).Fit);
        return (response.LogLikelihood is null ? null : analysis.Fit(words.Family).Fit, [.. causes]);
    }
}
