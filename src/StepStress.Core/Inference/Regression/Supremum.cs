using StepStress.Core.Inference.Estimates;
using StepStress.Core.Inference.Limits;
using StepStress.Core.Likelihood;

namespace StepStress.Core.Inference.Regression;

/// <summary>
/// The height that a likelihood without a maximum approaches, as when nothing failed at the lower level. The region
/// within z² / 2 of it is a confidence region all the same, and often bounds the life on one side.
/// </summary>
internal sealed record Supremum(Frame Frame, LifeLikelihood Likelihood, SearchResult Near)
{
    public double Aic => (2 * Frame.Size) - (2 * Near.Value);

    /// <summary>Null if the likelihood grows without bound, or the test does not tell its stresses apart.</summary>
    public static Supremum? Of(ModelChoice model, TestResults results)
    {
        var frame = new Frame(model, results);
        if (frame.Confounded is not null)
        {
            return null;
        }

        var likelihood = LifeLikelihood.Of(frame, results);
        var highest = MaximumSearch.Thorough(likelihood).Highest.Point;
        var near = Newton.ToSupremum.Maximize(likelihood, highest);
        return near.IsSettled ? new(frame, likelihood, near) : null;
    }

    /// <summary>The likelihood limits of each quantile in use. One that is not found is the end of the range.</summary>
    public QuantileLimits[] Limits(UseTargets targets, IntervalOptions options)
    {
        var quantities = new Quantities(Frame, targets.Use);
        var limits = new ProfileLimits(Likelihood, Near) { IsSupremum = true };
        QuantileLimits Of(double probability)
        {
            double Limit(int side) =>
                limits.Of(quantities.Quantile(probability), options.Z, side) is { Kind: LimitKind.Found } found
                    ? Math.Exp(found.Value)
                    : side * double.PositiveInfinity;

            var (lower, upper) = options.Between(Limit, floor: 0);
            return new(probability, lower, upper);
        }

        return Array.ConvertAll(targets.Quantiles, Of);
    }
}
