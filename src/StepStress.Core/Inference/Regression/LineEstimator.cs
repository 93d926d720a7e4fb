using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>The life by which a share of the units has failed.</summary>
/// <param name="Probability">That share, between 0 and 1.</param>
/// <param name="Life">In the unit of time.</param>
public sealed record QuantileEstimate(double Probability, Estimate Life);

/// <summary>The life at the use stress.</summary>
/// <param name="MeanLife">In the unit of time.</param>
/// <param name="Reliability">The chance, from 0 to 1, of surviving the mission time; null without one.</param>
/// <param name="Quantiles">In the order asked for.</param>
public sealed record UseEstimates(Estimate MeanLife, Estimate? Reliability, QuantileEstimate[] Quantiles);

/// <summary>Everything estimated from a fitted line.</summary>
/// <param name="AtUse">Null where a linear hazard is not positive at the use stress.</param>
/// <param name="RedrawnShare">The share of bootstrap resamples that gave no estimate.</param>
public sealed record LineEstimates(Estimate Intercept, Estimate Slope, Estimate? Spread, UseEstimates? AtUse, double RedrawnShare);

/// <summary>What to report at use.</summary>
public sealed record UseTargets(double[] Quantiles, double? MissionTime);

/// <summary>Forms the estimates and intervals of a fitted line.</summary>
internal sealed class LineEstimator(LineFit fit, StressLevels stress, UseTargets targets, IntervalOptions options, Workers workers)
{
    /// <summary>A bootstrap gives up if one resample needs more draws than this.</summary>
    private const int MostDraws = 60;

    private readonly Dictionary<(Coordinate, int), double> limits = [];

    public LineEstimates Estimate(Func<Protocol> protocol)
    {
        var quantities = QuantitiesOf(fit.Likelihood);
        var (resamples, redrawn) = options.Methods.Contains(IntervalMethod.Percentile) ? Resample(protocol(), quantities.Length) : (null, 0);
        var valid = double.IsFinite(fit.Line.LogScaleAt(stress.UseX));
        Estimate? At(int i) => quantities[i] is { } quantity ? Estimate(quantity, resamples?[i]) : null;
        var atUse = valid
            ? new UseEstimates(At(3)!, At(4), [.. targets.Quantiles.Select((probability, i) => new QuantileEstimate(probability, At(5 + i)!))])
            : null;
        return new(At(0)!, At(1)!, At(2), atUse, redrawn);
    }

    private Quantity?[] QuantitiesOf(Likelihood likelihood)
    {
        var at = new Quantities(likelihood, stress.UseX);
        return
        [
            at.Intercept,
            at.Slope,
            at.Spread,
            at.MeanLife,
            targets.MissionTime is { } time ? at.Reliability(time) : null,
            .. targets.Quantiles.Select(at.Quantile),
        ];
    }

    private Estimate Estimate(Quantity quantity, Resamples? resamples)
    {
        var scale = quantity.Scale;
        var (onScale, errorOnScale) = quantity.OnScale(fit);
        var (value, slope) = scale.Natural(onScale);
        var error = Math.Abs(slope) * errorOnScale;

        // Either map may fall where its argument rises, and a reliability falls on its scale.
        var scaleSign = scale == Scale.LogLog ? -1 : 1;
        var coordinateSign = scaleSign * (quantity.Transform(quantity.Coordinate.At(fit.Summit.Point).Value).Slope < 0 ? -1 : 1);
        Interval? Form(IntervalMethod method) =>
            method switch
            {
                IntervalMethod.Wald => Between(side => value + (side * options.Z * error)),
                IntervalMethod.LogWald => Between(side => scale.Natural(onScale + (scaleSign * side * options.Z * errorOnScale)).Value),
                IntervalMethod.Likelihood => Between(side => quantity.Natural(ProfileLimit(quantity.Coordinate, coordinateSign * side))),
                _ => resamples?.Central(options, shortest: false) is var (low, high) ? Between(side => side < 0 ? low : high) : null,
            };
        Interval Between(Func<int, double> limit) => options.Between(limit, scale.Floor, scale.Ceiling);

        return new(
            Stable.Finite(value),
            Stable.Finite(error),
            options.Methods.Where(IntervalMethods.AppliesToRegression).ToDictionary(method => method, Form)
        );
    }

    private double ProfileLimit(Coordinate coordinate, int side) =>
        limits.TryGetValue((coordinate, side), out var limit)
            ? limit
            : limits[(coordinate, side)] = new Profile(fit, coordinate, workers.Cancellation).Limit(options.Z, side);

    /// <summary>The parametric bootstrap. Null if the fitted model so seldom gives an estimate that the few it gives would mislead.</summary>
    private (Resamples[]? Resamples, double RedrawnShare) Resample(Protocol protocol, int count)
    {
        var (law, line) = (fit.Law, fit.Line);
        var scales = Array.ConvertAll(stress.X, x => Math.Exp(line.LogScaleAt(x)) is var scale and > 0 ? scale : double.PositiveInfinity);
        var values = Enumerable.Range(0, count).Select(_ => new double[options.Resamples]).ToArray();
        var (redrawn, gaveUp) = (0, false);
        workers.For(options.Resamples, () =>
        {
            var simulator = new Simulator(protocol, law, scales);
            return index =>
            {
                var draws = new Draws(options.Seed, index);
                for (var attempt = 0; !Volatile.Read(ref gaveUp); attempt++)
                {
                    if (LineFit.Of(Likelihood.Of(law.Family, line.Link, simulator.Results(ref draws), stress.X)).Fit is { } refit)
                    {
                        foreach (var (i, quantity) in QuantitiesOf(refit.Likelihood).Index())
                        {
                            values[i][index] = quantity?.Natural(quantity.Coordinate.At(refit.Summit.Point).Value) ?? 0;
                        }

                        Interlocked.Add(ref redrawn, attempt);
                        return;
                    }

                    if (attempt == MostDraws)
                    {
                        Volatile.Write(ref gaveUp, true);
                    }
                }
            };
        });
        return gaveUp ? (null, 0) : (Array.ConvertAll(values, drawn => new Resamples(drawn)), (double)redrawn / (redrawn + options.Resamples));
    }
}
