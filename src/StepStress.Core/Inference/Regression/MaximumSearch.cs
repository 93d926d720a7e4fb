using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>Climbs from a likelihood's starts, and keeps the highest maximum and the highest climb that found none.</summary>
internal sealed class MaximumSearch
{
    /// <summary>With more terms than this, the starts are tried on a sample of the rows.</summary>
    public const int ManyTerms = 2000;
    private const int SampleRows = 400;

    /// <summary>A working parameter with this variance is not determined: the climb stopped on rounding errors.</summary>
    private const double Undetermined = 1e7;

    private readonly LifeLikelihood likelihood;
    private readonly Func<SmallVector, Expansion> expansion;
    private readonly Box box;
    private readonly List<SearchResult> maxima = [];
    private SearchResult? best;
    private SlopeProfile[]? surveys;

    /// <param name="near">A point that is likely to be near the maximum. With it one other start is tried, and the rest only if neither finds one.</param>
    /// <param name="box">In place of the frame's own bounds.</param>
    public MaximumSearch(LifeLikelihood likelihood, SmallVector? near = null, Box? box = null)
    {
        this.box = box ?? likelihood.Frame.Bounds;
        this.likelihood = likelihood;
        expansion = likelihood.At;
        if (near is { } guess && !likelihood.HasOnePeak)
        {
            SearchFrom(guess);
            SearchFrom(likelihood.Starts().First());
        }

        // A sample of the rows saves nothing where the segments are most of the work.
        var layout = likelihood.Results.Layout;
        var isLong = likelihood.Terms > Math.Max(ManyTerms, layout.Conditions.Length / layout.Profiles.Length);
        if (Fit is null && isLong && likelihood is ExposureLikelihood { HasOnePeak: false })
        {
            PolishMaximaOfSample();
        }

        foreach (var start in Fit is null ? likelihood.Starts() : [])
        {
            SearchFrom(start);
        }
    }

    public SearchResult? Runaway { get; private set; }

    /// <summary>The highest point reached, whether or not it is a maximum.</summary>
    public SearchResult Highest => best is { } top && !(Runaway?.Value > top.Value) ? top : Runaway!.Value;

    /// <summary>A local maximum is no estimate while the likelihood rises higher towards infinity.</summary>
    public LineFit? Fit => best is { } top && !(Runaway?.Value > top.Value + 1e-6) ? new(likelihood, top, surveys) { HasRival = HasRival(top) } : null;

    /// <summary>
    /// The whole search, for real results. If it finds no maximum inside the slopes' ranges, each such slope is fixed
    /// at the middle of its range, or else at an end, provided that this loses no likelihood.
    /// </summary>
    public static MaximumSearch Thorough(LifeLikelihood likelihood)
    {
        var search = new MaximumSearch(likelihood);
        search.SurveyIfInDoubt();
        if (search.Fit is { HeldSlopes: [] })
        {
            return search;
        }

        var least = search.Highest.Value - 1e-7;
        foreach (var (index, low, high) in likelihood.Frame.Bounds.Sides)
        {
            var box = search.box;
            var tries = new[] { (low + high) / 2, high, low }.Select(slope => box.Fixing(index, slope));
            var searches = tries.Select(fixedThere => new MaximumSearch(likelihood, box: fixedThere));
            search = searches.FirstOrDefault(held => held.Highest.Value > least) ?? search;
        }

        return search;
    }

    /// <summary>Looks along every slope for higher ground, where the results are thin or the starts found no maximum.</summary>
    private void SurveyIfInDoubt()
    {
        var isThin = Math.Min(likelihood.Results.Failures, likelihood.Terms) <= LifeLikelihood.Thin;
        var from = best ?? Runaway!.Value;
        if (likelihood.HasOnePeak || likelihood.Terms > ManyTerms || (!isThin && Fit is not null) || from.End == Termination.NeverStarted)
        {
            return;
        }

        var found = SlopeProfile.AlongEachSlope(likelihood, from.Point);
        foreach (var survey in found)
        {
            survey.OtherPeaks.ForEach(peak => SearchFrom(peak.Point));

            // The margin is above the rounding errors at the survey's far ends.
            if (survey.Highest is { } higher && !(higher.Value < best?.Value + 1e-3))
            {
                SearchFrom(higher.Point);
            }
        }

        surveys = best?.Point == from.Point ? found : null;
    }

    /// <summary>True if another peak lies within a likelihood ratio of e, which no data could rule out.</summary>
    private bool HasRival(SearchResult top) => maxima.Count > 1 && maxima.Count(result => result.Value > top.Value - 1) > 1;

    private static bool IsMaximum(in SearchResult result)
    {
        if (result.End != Termination.Converged || result.Expansion.Information.Factor() is not { IsPositive: true } factors)
        {
            return false;
        }

        var variances = 0.0;
        for (var i = 0; i < result.Expansion.Information.Size; i++)
        {
            variances += factors.Variance(SmallVector.Axis(i));
        }

        return variances < Undetermined;
    }

    private void PolishMaximaOfSample()
    {
        var rows = likelihood.Results.Sampled(SampleRows);
        var sample = new MaximumSearch(LifeLikelihood.Of(likelihood.Frame, rows), box: box);
        foreach (var result in sample.Fit is null ? [] : sample.maxima)
        {
            SearchFrom(result.Point);
        }
    }

    private void SearchFrom(SmallVector start)
    {
        var inside = box.Clamp(start);
        start = inside == start ? start : likelihood.StartWithSlopes(inside);
        var result = Newton.ToMaximum.Maximize(expansion, start, likelihood.Frame.SpreadAxis, box);
        if (!IsMaximum(result))
        {
            Runaway = result.Value <= Runaway?.Value ? Runaway : result;
            return;
        }

        foreach (var known in maxima)
        {
            if ((known.Point - result.Point).MaxNorm < 1e-4)
            {
                return;
            }
        }

        maxima.Add(result);

        // Grouped results can fit two lines exactly alike. The one under which stress shortens life is then the better guess.
        var gain = result.Value - (best?.Value ?? double.NegativeInfinity);
        if (gain > 1e-9 || (gain > -1e-9 && ShortensLife(result) && !ShortensLife(best!.Value)))
        {
            best = result;
        }
    }

    private bool ShortensLife(in SearchResult result) => new LineFit(likelihood, result).StressThatLengthensLife([]) is null;
}
