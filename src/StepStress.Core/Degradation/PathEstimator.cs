using StepStress.Core.Inference;
using StepStress.Core.Inference.Estimates;
using StepStress.Core.Inference.Limits;
using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Degradation;

/// <summary>The estimates of a degradation fit, with their Wald and likelihood limits.</summary>
public sealed class PathEstimator(PathFit fit, IntervalOptions options)
{
    /// <summary>On a log scale, a limit is sought up to about a million times from the estimate.</summary>
    private const double LogReach = 14;

    private static readonly Scale Negative = new(w => (-Math.Exp(w), -Math.Exp(w)), double.NegativeInfinity, 0, -1);
    private static readonly Scale Variance = new(w => (Math.Sqrt(Math.Max(0, w)), 0.5 / Math.Sqrt(w)), 0);
    private static readonly Scale FisherZ = new(w => (Math.Tanh(w), 1 - (Math.Tanh(w) * Math.Tanh(w))), -1, 1);
    private static readonly Scale Survival =
        new(z => (Math.Exp(StandardNormal.Instance.LogSurvival(z).Value), double.NaN), 0, 1, Direction: -1);

    public Estimate Power =>
        fit.PowerIsAtBound ? WithoutLimits(fit.Power) : Of(new(Scale.Log, paths => Math.Log(paths.Power)));

    public Estimate Start => Of(new(Scale.Plain, paths => paths.Start));

    /// <summary>The mean change in h for each unit of (time in use)^power.</summary>
    public Estimate Rate =>
        fit.Rises
            ? Of(new(Scale.Log, paths => Math.Log(paths.Rise) + paths.LogProgressInUse))
            : Of(new(Negative, paths => Math.Log(-paths.Rise) + paths.LogProgressInUse));

    public Estimate ErrorSd => fit.IsExact ? WithoutLimits(0) : Of(new(Scale.Log, paths => Math.Log(paths.ErrorSd)));

    public Estimate StartSd => OfDeviation(paths => paths.StartSd);

    public Estimate RateSd => OfDeviation(paths => paths.RiseSd * Math.Exp(paths.LogProgressInUse));

    /// <summary>Null if either standard deviation is 0.</summary>
    public Estimate? Correlation =>
        double.IsNaN(fit.Paths.Correlation)
            ? null
            : Of(
                new(FisherZ, paths => Math.Atanh(Math.Round(paths.Correlation, 14))),
                searched: new(Scale.Plain with { Floor = -1, Ceiling = 1 }, paths => paths.Correlation, Reach: 2)
            );

    public Estimate? Slope(int term) =>
        fit.IsUnneeded(term) ? null : Of(new(Scale.Plain, paths => paths.Clock.Slopes[term]));

    public Estimate Quantile(double share)
    {
        double LogExposure(PathDistribution paths) => paths.LogExposureAt(paths.ProgressOfShare(share));
        var exposure = Math.Exp(LogExposure(fit.Paths));
        if (!fit.Model.Use.Repeats || !(exposure > fit.Paths.Clock.InUse.PerCycle) || double.IsInfinity(exposure))
        {
            return Of(new(Scale.Log, paths => Math.Log(paths.Clock.InUse.TimeAt(Math.Exp(LogExposure(paths))))));
        }

        // Past the first cycle the life moves in small jumps, so its limits follow the cycle's mean rate.
        double Smooth(PathDistribution paths) => LogExposure(paths) - Math.Log(paths.Clock.RateInUse);
        var withinCycle = Math.Log(fit.TimeInUse(exposure)) - Smooth(fit.Paths);
        return Of(new(Scale.Log, paths => Smooth(paths) + withinCycle));
    }

    public Estimate Reliability(double time)
    {
        double Score(PathDistribution paths) => paths.NormalScoreAt(paths.ProgressAt(paths.Clock.InUse.At(time)));

        // Far in the lower tail the cumulative hazard is the share failed, whose logarithm does not underflow.
        var normal = StandardNormal.Instance;
        double LogHazard(double z) => z < -8 ? normal.LogSurvival(-z).Value : Math.Log(normal.CumulativeHazard(z));

        var reach = Math.Abs(Score(fit.Paths)) + 8;
        return Of(new(Scale.LogLog, paths => LogHazard(Score(paths))), searched: new(Survival, Score, reach));
    }

    /// <summary>The one stress, held, at which a share has failed by a time. Null if no stress gives that.</summary>
    public Estimate? AllowedStress(double share, double life)
    {
        var model = fit.Test.Stress;
        var scale = model.Scales[0];
        double LogExposure(PathDistribution paths) => paths.LogExposureAt(paths.ProgressOfShare(share));
        WaldLimits LifeAt(double stress) =>
            WaldOf(new(Scale.Log, paths => LogExposure(paths) + paths.Clock.Life.LogScaleAt(model.At(stress))));

        double Term(PathDistribution paths)
        {
            // ln θ = ln(life) − ln(exposure). Eyring's offset changes slowly, so repeated substitution settles it.
            var line = paths.Clock.Life.Line;
            var logScale = Math.Log(life) - LogExposure(paths);
            var x = line.Anchor[0];
            for (var round = 0; round < (scale.Offset is null ? 1 : 30); round++)
            {
                x = line.Anchor[0] + ((logScale - (scale.Offset?.Invoke(x) ?? 0)) / line.Slopes[0]);
            }

            return x;
        }

        // No stress has an endless x, nor an x of 0 or less where x falls as the stress rises.
        (double, double) Stress(double x) =>
            (double.IsInfinity(x) || (scale.Direction < 0 && x <= 0) ? double.NaN : scale.Restore(x), double.NaN);

        var near = scale.Restore(fit.Paths.Clock.Life.Line.Anchor[0]);
        if (fit.IsUnneeded(0) || new AllowedStress(scale, life, near).Of(LifeAt, options) is not { } byWald)
        {
            return null;
        }

        var searched = new Quantity(new(Stress, scale.Lowest, Direction: scale.Direction), Term, Reach: 0);
        Interval? IntervalBy(IntervalMethod method) =>
            method == IntervalMethod.Likelihood ? Likelihood(searched) : byWald.Intervals[method];
        return byWald with { Intervals = options.Methods.ToDictionary(method => method, IntervalBy) };
    }

    /// <summary>The variance is searched, because it passes smoothly through 0, where the estimate may lie.</summary>
    private Estimate OfDeviation(Func<PathDistribution, double> deviation)
    {
        var onLogScale = new Quantity(Scale.Log, paths => Math.Log(deviation(paths)));
        var estimate = deviation(fit.Paths);
        return Of(onLogScale, new(Variance, paths => Math.Pow(deviation(paths), 2), Reach: 1e4 * estimate * estimate));
    }

    private Estimate WithoutLimits(double value) =>
        new(value, null, options.Methods.ToDictionary(method => method, Interval? (_) => null));

    /// <param name="searched">The same quantity on a scale that suits the search for likelihood limits better.</param>
    private Estimate Of(Quantity quantity, Quantity? searched = null)
    {
        var wald = WaldOf(quantity);
        Interval? IntervalBy(IntervalMethod method)
        {
            if (method == IntervalMethod.Likelihood)
            {
                return Likelihood(searched ?? quantity);
            }

            return double.IsFinite(wald.OnScale + wald.ErrorOnScale) ? wald.Of(method, options) : null;
        }

        var intervals = options.Methods.ToDictionary(method => method, IntervalBy);
        return new(Stable.Finite(wald.Value), Stable.Finite(wald.Error), intervals);
    }

    private WaldLimits WaldOf(Quantity quantity)
    {
        var (onScale, gradient) = ProfileOf(quantity).TangentAt(fit.Point);
        return new(quantity.Scale, onScale, Math.Sqrt(Math.Max(0, fit.Covariance * gradient * gradient)));
    }

    private Interval? Likelihood(Quantity quantity)
    {
        var (scale, at, reach) = quantity;
        var profile = ProfileOf(quantity);
        double Limit(int side) => scale.Natural(profile.Limit(options.Z, scale.Direction * side, reach)).Value;
        return double.IsFinite(at(fit.Paths)) ? options.Between(Limit, scale.Floor, scale.Ceiling) : null;
    }

    private PathProfile ProfileOf(Quantity quantity) =>
        new(fit, point => quantity.At(new(fit.Likelihood, point, fit.Paths.Side)));

    /// <param name="At">On its scale.</param>
    /// <param name="Reach">See <see cref="PathProfile.Limit"/>.</param>
    private sealed record Quantity(Scale Scale, Func<PathDistribution, double> At, double Reach = LogReach);
}
