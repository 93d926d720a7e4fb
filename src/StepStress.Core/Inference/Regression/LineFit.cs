using StepStress.Core.Life;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>The maximum of a likelihood: the fitted life-stress line and spread.</summary>
public sealed class LineFit
{
    private LifeModel? life;

    internal LineFit(LifeLikelihood likelihood, SearchResult result, SlopeProfile[]? surveys = null)
    {
        Likelihood = likelihood;
        Maximum = result;
        Factors = result.Expansion.Information.Factor();
        Surveys = surveys;
    }

    public Frame Frame => Likelihood.Frame;

    public TestResults Results => Likelihood.Results;

    public LifeModel Life => life ??= Frame.LifeAt(Point);

    public double LogLikelihood => Maximum.Value;

    public double Aic => (2 * (Frame.Size - HeldSlopes.Count(slope => slope.IsUntold))) - (2 * LogLikelihood);

    /// <summary>The slopes that their ranges set: at an end, or at the middle if the results cannot tell them.</summary>
    public (int Term, bool IsUntold)[] HeldSlopes =>
        Frame.Bounds.Sides.IsEmpty
            ? []
            : [
                .. Frame.Bounds.Sides.ToArray()
                    .Where(range => Maximum.Expansion.IsPinned(range.Index))
                    .Select(range => (Frame.TermOf(range.Index), Point[range.Index] == (range.Low + range.High) / 2)),
            ];

    /// <summary>The observed information, over the parameters that were estimated.</summary>
    public ParameterMatrix Fisher => ParameterMatrix.Fisher(Frame.ParametersAt(Point), Maximum.Expansion.Information);

    public ParameterMatrix? Covariance => ParameterMatrix.Covariance(Frame.ParametersAt(Point), Maximum.Expansion.Information);

    /// <summary>True if another maximum is nearly as high.</summary>
    internal bool HasRival { get; init; }

    internal LifeLikelihood Likelihood { get; }

    internal SearchResult Maximum { get; }

    internal SmallVector Point => Maximum.Point;

    internal Factors Factors { get; }

    /// <summary>One for each slope, if the search made them.</summary>
    internal SlopeProfile[]? Surveys { get; }

    /// <summary>The fit, or null and the reason why the likelihood has no maximum. Thin results are searched along every slope.</summary>
    public static (LineFit? Fit, string? WhyNot) Of(ModelChoice model, TestResults results)
    {
        var frame = new Frame(model, results);
        if (NoMaximum.Foreseen(frame, results) is { } reason)
        {
            return (null, reason);
        }

        var search = MaximumSearch.Thorough(LifeLikelihood.Of(frame, results));
        return search.Fit is { } fit ? (fit, null) : (null, NoMaximum.Explain(frame, results, search.Runaway));
    }

    /// <summary>For simulated results, of which there are many: from the usual starts alone. Null if there is no maximum.</summary>
    /// <param name="near">The point under which they were simulated, if that is to save some starts.</param>
    public static LineFit? OfSimulated(Frame frame, TestResults results, SmallVector? near = null) =>
        NoMaximum.Foreseen(frame, results) is null ? new MaximumSearch(LifeLikelihood.Of(frame, results), near).Fit : null;

    /// <summary>The first stress under which life does not fall at some tested condition; null if there is none.</summary>
    /// <param name="unneeded">The terms to pass over.</param>
    internal int? StressThatLengthensLife(int[] unneeded)
    {
        var stress = Frame.Stress;
        var tested = Results.Tested.Conditions;
        for (var j = 0; j < stress.Scales.Length; j++)
        {
            var isLeftOut = unneeded.Contains(j) || (Frame.Model.KnownSlope(j) == 0 && !stress.Interaction);

            // Without an interaction one condition speaks for all.
            for (var i = 0; i < (stress.Interaction ? tested.Count : 1) && !isLeftOut; i++)
            {
                if (!Life.Line.ShortensLife(stress, j, tested[i]))
                {
                    return j;
                }
            }
        }

        return null;
    }

    internal double ErrorOf(in SmallVector gradient) => Math.Sqrt(Factors.Variance(gradient));

    /// <summary>True if a quantity moves with a slope that its range set. It then has no standard error.</summary>
    internal bool RestsOnRange(in SmallVector gradient)
    {
        foreach (var range in Frame.Bounds.Sides)
        {
            if (Maximum.Expansion.IsPinned(range.Index) && Math.Abs(gradient[range.Index]) > 1e-9 * gradient.MaxNorm)
            {
                return true;
            }
        }

        return false;
    }
}
