using MathNet.Numerics;
using StepStress.Core.Inference.Limits;
using StepStress.Core.Life;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Estimates;

/// <summary>Goes through everything that an answer estimates. What an estimate holds is up to the kind of estimator.</summary>
internal abstract class Estimator(Frame frame, UseTargets targets, IntervalOptions options)
{
    /// <summary>What a quantity is, as far as that sets which intervals it takes.</summary>
    protected enum Role
    {
        Other,
        MeanLife,
        Quantile,

        /// <summary>One of very many, each of which would need a profile of its own.</summary>
        OneOfMany,

        /// <summary>It only swings with the point of a cycle at which the life falls, so its values at the life's limits do not bound it.</summary>
        Swinging,
    }

    protected Quantities Quantities { get; } = new(frame, targets.Use);

    protected IntervalOptions Options => options;

    /// <summary>Where quantities are read: the fit's maximum, or any point with the known values.</summary>
    protected abstract SmallVector Point { get; }

    /// <summary>True for an exponential or Weibull life of which only the intercept is unknown, with exact times.</summary>
    public static bool TakesChiSquare(ModelChoice model, TestResults results) =>
        model is { EstimatesSpread: false, Family: { Standard: SmallestExtremeValue, WholeCycles: false } }
        && !results.HasInspections
        && Enumerable.Range(0, results.Layout.Stress.TermCount).All(term =>
            model.KnownSlope(term) is not null || (results.Failures == 0 && model.SlopeRange(term) is not null)
        );

    /// <param name="stages">The conditions whose acceleration factors are wanted; null for one that has none.</param>
    /// <param name="unneeded">The terms whose slopes were fixed only because they have no bearing on the life in use.</param>
    public virtual LineEstimates Estimate(Condition?[] stages, int[] unneeded)
    {
        const int MostProfiledFactors = 20;
        var slopes = new Estimate?[frame.Stress.TermCount];
        for (var term = 0; term < slopes.Length; term++)
        {
            slopes[term] = unneeded.Contains(term) ? null : Of(Quantities.Slope(term), Role.Other);
        }

        var intercept = unneeded.Length > 0 ? null : Of(Quantities.Intercept, Role.Other);
        var spread = Quantities.Spread is { } quantity ? Of(quantity, Role.Other) : null;
        var hasLife = frame.Model.Link == Link.LogLife || double.IsFinite(Quantities.LifeScale.At(Point).Value);
        var shareOneProfile = frame.Slopes <= 1 && frame.Model.Link == Link.LogLife && targets.Use.IsHeld;
        var role = stages.Length <= MostProfiledFactors || shareOneProfile ? Role.Other : Role.OneOfMany;
        if (targets.Use.Repeats && frame.Slopes == 0)
        {
            role = Role.Swinging;
        }

        var factors = new Estimate?[stages.Length];
        for (var i = 0; i < stages.Length && hasLife; i++)
        {
            var factor = stages[i] is { } condition ? Quantities.AccelerationFactor(condition) : null;
            factors[i] = factor is not null && double.IsFinite(factor.At(Point).Value) ? Of(factor, role) : null;
        }

        return new(intercept, slopes, spread, hasLife ? AtUse() : null, factors);
    }

    /// <summary>For a quantity that depends on some estimated parameter.</summary>
    protected abstract Estimate Unknown(Quantity quantity, Tangent estimate, Role role);

    /// <summary>
    /// With r failures and T = Σ E^shape, 2T is chi-squared: with 2r + 2 degrees of freedom for the lower limit of
    /// the life, and 2r for the upper.
    /// </summary>
    /// <param name="point">Where T is the number of failures, or 1 if there is none.</param>
    protected Interval ChiSquare(Quantity quantity, SmallVector point, int failures)
    {
        var sigma = frame.Model.KnownSigma ?? 1;
        var direction = quantity.Scale.Direction * (quantity.At(point).Gradient[0] < 0 ? -1 : 1);
        double Limit(int side)
        {
            var isShorter = side * direction < 0;
            if (failures == 0 && !isShorter)
            {
                return double.NaN;
            }

            var half = GammaQuantile(isShorter ? failures + 1 : failures, isShorter ? 1 - options.Tail : options.Tail);
            var moved = point.With(0, point[0] + (sigma * Math.Log(Math.Max(1, failures) / half)));
            return quantity.Scale.Natural(quantity.At(moved).Value).Value;
        }

        return options.Between(Limit, quantity.Scale.Floor, quantity.Scale.Ceiling);
    }

    /// <summary>MathNet's inverse gives up on large shapes, where Wilson and Hilferty's cube is right to 1e-8.</summary>
    private static double GammaQuantile(double shape, double probability)
    {
        var cube = 1 - (1 / (9 * shape)) - (StandardNormal.Critical(probability) / (3 * Math.Sqrt(shape)));
        if (shape > 1e5)
        {
            return shape * cube * cube * cube;
        }

        double Excess(double log) => SpecialFunctions.GammaLowerRegularized(shape, shape * Math.Exp(log)) - probability;
        var atMean = Excess(0);
        return shape * Math.Exp(Roots.Outward(Excess, 0, atMean, -Math.CopySign(1 / Math.Sqrt(shape), atMean), 100, 1e-14) ?? 0);
    }

    private Estimate Of(Quantity quantity, Role role)
    {
        var estimate = quantity.At(Point);
        if (estimate.Gradient.MaxNorm != 0)
        {
            return Unknown(quantity, estimate, role);
        }

        var value = quantity.Scale.Natural(estimate.Value).Value;
        var methods = options.Methods.Where(IntervalMethods.AppliesToRegression);
        return new(Stable.Finite(value), 0, methods.ToDictionary(method => method, Interval? (_) => options.Between(_ => value)));
    }

    private UseEstimates AtUse() =>
        new(
            Of(Quantities.MeanLife, Role.MeanLife),
            targets.MissionTime is { } time ? Of(Quantities.Reliability(time), Role.Other) : null,
            Array.ConvertAll(targets.Quantiles, share => new QuantileEstimate(share, Of(Quantities.Quantile(share), Role.Quantile))),
            Of(Quantities.LifeScale, Role.Other),
            Quantities.FailureRate is { } rate ? Of(rate, Role.Other) : null
        );
}
