using StepStress.Core.Inference.Limits;
using StepStress.Core.Inference.Regression;
using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Estimates;

/// <summary>Forms the estimates and intervals of a fitted line.</summary>
internal sealed class LineEstimator(LineFit fit, UseTargets targets, IntervalOptions options, Workers workers) : Estimator(fit.Frame, targets, options)
{
    private readonly List<Interval> outOfReach = [];
    private readonly Bootstrap? bootstrap = options.Methods.Contains(IntervalMethod.Percentile) ? new(fit, options, workers) : null;
    private readonly bool takesChiSquare = fit.Frame.Size == 1 && TakesChiSquare(fit.Frame.Model, fit.Results);
    private ProfileLimits? profiles;

    protected override SmallVector Point => fit.Point;

    private ProfileLimits Profiles => profiles ??= new(fit);

    public override LineEstimates Estimate(Condition?[] stages, int[] unneeded) =>
        base.Estimate(stages, unneeded) with
        {
            RedrawnShare = bootstrap?.RedrawnShare ?? 0,
            OutOfReach = outOfReach,
        };

    protected override Estimate Unknown(Quantity quantity, Tangent estimate, Role role)
    {
        if (role == Role.MeanLife && !double.IsFinite(estimate.Value))
        {
            return new(null, null, []);
        }

        var wald = new WaldLimits(quantity.Scale, estimate.Value, fit.ErrorOf(estimate.Gradient));
        if (role == Role.Swinging)
        {
            return new(Stable.Finite(wald.Value), null, []);
        }

        if (fit.RestsOnRange(estimate.Gradient))
        {
            // Only the likelihood allows for a range, so its limits are given whichever were asked for.
            var limits = IntervalOf(IntervalMethod.Likelihood, quantity, wald, role);
            return new(Stable.Finite(wald.Value), null, new() { [IntervalMethod.Likelihood] = limits });
        }

        var intervals = new Dictionary<IntervalMethod, Interval?>(Options.Methods.Count);
        foreach (var method in Options.Methods)
        {
            if (Applies(method, role))
            {
                intervals[method] = IntervalOf(method, quantity, wald, role);
            }
        }

        return new(Stable.Finite(wald.Value), Stable.Finite(wald.Error), intervals);
    }

    private bool Applies(IntervalMethod method, Role role) =>
        method switch
        {
            IntervalMethod.Calibrated => role == Role.Quantile,
            IntervalMethod.ChiSquare => takesChiSquare,
            IntervalMethod.Likelihood => role != Role.OneOfMany,
            _ => method.AppliesToRegression(),
        };

    private Interval? IntervalOf(IntervalMethod method, Quantity quantity, WaldLimits wald, Role role) =>
        method switch
        {
            IntervalMethod.Wald or IntervalMethod.LogWald => OfWald(wald.Of(method, Options)),
            IntervalMethod.ChiSquare => ChiSquare(quantity, Point, fit.Results.Failures),
            IntervalMethod.Percentile => bootstrap!.Interval(quantity),
            _ when !double.IsFinite(wald.OnScale) => null,
            IntervalMethod.Likelihood => OfLimits(quantity.Scale, side => ProfileLimit(quantity, role, side)),
            _ => OfLimits(quantity.Scale, side => new Calibration(fit, fit.Results.Protocol, Options, workers).Of(quantity, side, Profiles)),
        };

    /// <summary>A Wald limit always exists, so one that is missing was too large for a number.</summary>
    private Interval OfWald(Interval interval)
    {
        if (Options.IsUnbounded(interval))
        {
            outOfReach.Add(interval);
        }

        return interval;
    }

    /// <summary>A mean has no upper limit if the results allow a spread at which there is no mean.</summary>
    private Limit ProfileLimit(Quantity quantity, Role role, int side)
    {
        if (role == Role.MeanLife && side > 0 && fit.Frame.Model.EstimatesSpread)
        {
            var widest = Profiles.Of(new HeightCoordinate(fit.Frame.SpreadAxis), Options.Z, 1);
            var hasMean = double.IsFinite(fit.Frame.Model.Family.Standard.LogMean(Math.Exp(widest.Value)).Value);
            if (!hasMean && !double.IsFinite(quantity.At(widest.Point).Value))
            {
                return widest with { Kind = LimitKind.Unbounded };
            }
        }

        return Profiles.Of(quantity, Options.Z, side);
    }

    /// <param name="limitOnScale">For a side of the scale. Null if no limit can be formed.</param>
    private Interval? OfLimits(Scale scale, Func<int, Limit?> limitOnScale)
    {
        var isFormed = true;
        var isReached = true;
        double Natural(int side)
        {
            if (limitOnScale(scale.Direction * side) is not { } limit)
            {
                isFormed = false;
                return double.NaN;
            }

            // A limit that was not found is given as the end of the range, which is safe. It may have got there anyway.
            var end = side < 0 ? scale.Floor : scale.Ceiling;
            var reached = scale.Natural(limit.Value).Value;
            var isAtEnd = double.IsFinite(end) && side * reached >= side * end;
            isReached &= limit.Kind == LimitKind.Unbounded || isAtEnd || (limit.Kind == LimitKind.Found && double.IsFinite(reached));
            return limit.Kind == LimitKind.Found ? reached : end;
        }

        var interval = Options.Between(Natural, scale.Floor, scale.Ceiling);
        if (!isReached)
        {
            outOfReach.Add(interval);
        }

        return isFormed ? interval : null;
    }
}
