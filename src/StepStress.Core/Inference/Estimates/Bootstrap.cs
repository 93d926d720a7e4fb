using StepStress.Core.Inference.Limits;
using StepStress.Core.Inference.Regression;
using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Core.Inference.Estimates;

/// <summary>The parametric bootstrap of a fitted line: the test is run again under the fit, and each run is fitted.</summary>
internal sealed class Bootstrap
{
    /// <summary>It gives up if one resample needs more draws than this, since the few that give an estimate would mislead.</summary>
    private const int MostDraws = 60;

    private readonly IntervalOptions options;
    private readonly Vector[] points;
    private volatile bool gaveUp;
    private int redrawn;

    public Bootstrap(LineFit fit, IntervalOptions options, Workers workers)
    {
        this.options = options;
        points = new Vector[options.Resamples];
        var protocol = fit.Results.Protocol;
        var life = fit.Life;
        workers.For(points.Length, () =>
        {
            var simulator = new Simulator(protocol, life);
            return index => Resample(fit, simulator, index);
        });
    }

    /// <summary>The share of resamples that gave no estimate.</summary>
    public double RedrawnShare => gaveUp ? 0 : (double)redrawn / (redrawn + points.Length);

    /// <summary>The percentile interval; null if the bootstrap gave up.</summary>
    public Interval? Interval(Quantity quantity)
    {
        if (gaveUp)
        {
            return null;
        }

        var values = new double[points.Length];
        for (var i = 0; i < values.Length; i++)
        {
            WorkMeter.Checkpoint();
            values[i] = quantity.Scale.Natural(quantity.At(points[i]).Value).Value;
        }

        var (low, high) = new Resamples(values).Central(options, shortest: false);
        return options.Between(side => side < 0 ? low : high, quantity.Scale.Floor, quantity.Scale.Ceiling);
    }

    private void Resample(LineFit fit, Simulator simulator, int index)
    {
        var draws = new Draws(options.Seed, index);
        for (var attempt = 0; !gaveUp; attempt++)
        {
            if (LineFit.OfSimulated(fit.Frame, fit.Results.With(simulator.Run(ref draws))) is { } refit)
            {
                points[index] = refit.Point;
                Interlocked.Add(ref redrawn, attempt);
                return;
            }

            if (attempt == MostDraws)
            {
                gaveUp = true;
            }
        }
    }
}
