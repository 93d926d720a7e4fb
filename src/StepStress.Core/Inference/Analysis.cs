using StepStress.Core.Inference.Checks;
using StepStress.Core.Inference.Estimates;
using StepStress.Core.Inference.Regression;
using StepStress.Core.Inference.Steps;
using StepStress.Core.Life;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference;

/// <summary>The analysis of a test's results: each stage alone, the life-stress line, its checks, and each cause.</summary>
public sealed class Analysis
{
    private readonly TestResults results;
    private readonly FitQuestion question;

    /// <summary>The unknown terms that were at their use value throughout. Their slopes have no bearing, and are fixed at 0.</summary>
    private readonly int[] unneeded;

    public Analysis(TestResults results, FitQuestion question)
    {
        this.results = results;
        unneeded = question.Targets is { Use.IsHeld: true } targets ? TermsAtUse(question.Models[0], targets) : [];
        this.question = unneeded.Length == 0 ? question : question with { Models = Array.ConvertAll(question.Models, WithoutUnneeded) };
    }

    public MemoryEstimate Memory => FitMemory.Of(results, question);

    /// <summary>True if the model has a chi-squared limit even where nothing failed.</summary>
    public bool NeedsNoFailure =>
        question is { Targets: not null, Models: [var model] } && ChiSquareLimits.Apply(model, results);

    /// <summary>False if nothing failed, and no limit that was asked for follows from that.</summary>
    public bool HasAnswer =>
        results.Failures > 0
        || (NeedsNoFailure && question.Options.Methods.Contains(IntervalMethod.ChiSquare) && results.Tested.Conditions.Count > 0);

    /// <summary>False if the method serves neither the stages nor the line of such a test.</summary>
    public bool Applies(IntervalMethod method)
    {
        var ofLine = method switch
        {
            IntervalMethod.Calibrated => question.Targets?.Quantiles.Length > 0,
            IntervalMethod.ChiSquare => question.Models.Any(model => ChiSquareLimits.Apply(model, results)),
            _ => method.AppliesToRegression(),
        };
        if (ofLine && question.Targets is not null)
        {
            return true;
        }

        var hasStageMeans = question.ListsStages && question.Models.Any(model => model.Family.HasConstantHazard);
        return hasStageMeans && StageEstimator.Applies(method, StageEstimator.NeedsProtocol(method) ? results.Protocol : null);
    }

    /// <summary>One family's fit alone, to all failures or to those of one cause.</summary>
    public (LineFit? Fit, NoMaximum? WhyNot) Fit(LifeFamily family, int? cause = null) =>
        LineFit.Of(ModelOf(family), cause is { } number ? results.OfCause(number, family.Clock) : results);

    /// <exception cref="NoAnswerException">It does not <see cref="HasAnswer"/>.</exception>
    public Findings Run(Workers workers)
    {
        if (results.Failures > 0)
        {
            return WithFailures(workers);
        }

        var standIn = HasAnswer
            ? ChiSquareLimits.WithoutFailures(question.Models[0], results, question.Targets!.Use)
            : throw new NoAnswerException("No unit failed, so no life can be estimated.");
        return new(results, question, question.Models[0].Family, [])
        {
            Estimates = EstimatesOf(standIn, StageConditions(), workers),
            UnneededTerms = unneeded,
        };
    }

    private LineEstimates? EstimatesOf(LineFit? fit, Condition?[] stages, Workers workers) =>
        fit is null ? null : new LineEstimator(fit, question.Targets!, question.Options, workers).Estimate(stages, unneeded);

    private Findings WithFailures(Workers workers)
    {
        var ranking = question.Targets is null ? [] : Array.ConvertAll(question.Models, model => Rank(model.Family));
        ranking = ranking.Length > 1 ? [.. ranking.OrderBy(ranked => ranked.Fit?.Aic ?? double.PositiveInfinity)] : ranking;
        Supremum? supremum = null;
        if (ranking is [{ Fit: null }, ..])
        {
            // Without any estimate, the height that each likelihood approaches still ranks the families.
            var suprema = ranking.ToDictionary(ranked => ranked, ranked => SupremumOf(ranked.Family, results));
            ranking = [.. ranking.OrderBy(ranked => suprema[ranked]?.Aic ?? double.PositiveInfinity)];
            supremum = suprema[ranking[0]];
        }

        var family = ranking.Length == 0 ? question.Models[0].Family : ranking[0].Family;
        var fit = ranking.Length == 0 ? null : ranking[0].Fit;
        var causes = new CauseFit[question.Targets is null ? 0 : question.Causes.Length];
        for (var cause = 0; cause < causes.Length; cause++)
        {
            causes[cause] = FitCause(family, cause, workers);
        }

        var allHaveLives = causes.Length > 0 && Array.TrueForAll(causes, cause => cause.Estimates?.AtUse is not null);
        var together = allHaveLives ? new AllCauses(Array.ConvertAll(causes, cause => cause.Fit!), question.Targets!.Use) : null;
        return new(results, question, family, ranking)
        {
            MeanLives = family.HasConstantHazard && question.ListsStages ? EstimateStages(family, workers) : null,
            Estimates = EstimatesOf(fit, StageConditions(), workers),
            LifeRatioTest = question.LifeRatio is { } ratio ? LifeRatioTest.Of(results.Tallies, ratio, family.Clock) : null,
            UnneededTerms = unneeded,
            WeibullRival = family == LifeFamily.Exponential && fit is not null ? WeibullAmong(ranking) : null,
            LimitsAtUse = ranking is [{ Fit: null }, ..] ? LimitsAtUse(supremum, family) : null,
            Checks = fit is null ? null : ModelChecker.Check(fit),
            Causes = causes,
            AllCauses = together?.Estimate(question.Targets!, question.Options),
            ShortensLife = fit is not null && fit.StressThatLengthensLife(unneeded) is null,
        };
    }

    private ModelChoice ModelOf(LifeFamily family) => question.Models[0] with { Family = family };

    private Supremum? SupremumOf(LifeFamily family, TestResults seen) =>
        family.WholeCycles ? null : Supremum.Of(ModelOf(family), seen);

    private QuantileLimits[]? LimitsAtUse(Supremum? supremum, LifeFamily family)
    {
        if (supremum is not null || family.WholeCycles)
        {
            return supremum?.Limits(question.Targets!, question.Options);
        }

        // Where a slope may take any value, so may the life. A likelihood without bound has no limits at all.
        var isConfounded = new Frame(ModelOf(family), results).Confounded is not null;
        double? lower = isConfounded && question.Options.Sides != Sides.Upper ? 0 : null;
        return Array.ConvertAll(question.Targets!.Quantiles, share => new QuantileLimits(share, lower, null));
    }

    private RankedFit Rank(LifeFamily family)
    {
        var (fit, whyNot) = Fit(family);
        return new(family, fit, whyNot);
    }

    private CauseFit FitCause(LifeFamily family, int cause, Workers workers)
    {
        var seen = results.OfCause(cause, family.Clock);
        var (fit, whyNot) = LineFit.Of(ModelOf(family), seen);
        return new(question.Causes[cause], seen.Failures, fit, EstimatesOf(fit, [], workers), whyNot)
        {
            LimitsAtUse = fit is null ? LimitsAtUse(SupremumOf(family, seen), family) : null,
        };
    }

    private LineFit? WeibullAmong(RankedFit[] ranking) =>
        (Array.Find(ranking, ranked => ranked.Family == LifeFamily.Weibull) ?? Rank(LifeFamily.Weibull)).Fit;

    private Estimate?[] EstimateStages(LifeFamily family, Workers workers)
    {
        var options = question.Options;
        var formable = question.MethodsNamed || Array.TrueForAll(results.Tallies, tally => tally.Failures > 0);
        var mayBeSimple = results.Arms.Length == 1 && results.Tallies.Length == 2;
        var methods = options.Methods.Where(method => method != IntervalMethod.Exact || (formable && mayBeSimple)).ToArray();
        var protocol = methods.Any(StageEstimator.NeedsProtocol) ? results.Protocol : null;
        return new StageEstimator(family, protocol, options with { Methods = methods }).Estimate(results.Tallies, options.Seed, workers);
    }

    /// <summary>A step that no unit reached may lie off the use value of an unneeded term, and then has no factor.</summary>
    private Condition?[] StageConditions()
    {
        if (question.Form is TestForm.Profiles or TestForm.Plain)
        {
            return [];
        }

        bool IsCovered(Condition condition) => Array.TrueForAll(unneeded, term => condition.Terms[term] == results.Tested.Low[term]);
        return Array.ConvertAll(results.Layout.Conditions, condition => IsCovered(condition) ? condition : null);
    }

    private int[] TermsAtUse(ModelChoice model, UseTargets targets)
    {
        var stress = results.Layout.Stress;
        var use = stress.At(targets.Use.Segments[0].Stresses).Terms;
        var terms = new List<int>();
        for (var term = 0; term < stress.TermCount; term++)
        {
            if (model.KnownSlope(term) is null && !results.Tested.Varies(term) && results.Tested.Low[term] == use[term])
            {
                terms.Add(term);
            }
        }

        return [.. terms];
    }

    private ModelChoice WithoutUnneeded(ModelChoice model)
    {
        var terms = Enumerable.Range(0, results.Layout.Stress.TermCount);
        return model with { KnownSlopes = [.. terms.Select(term => unneeded.Contains(term) ? 0 : model.KnownSlope(term))] };
    }
}
