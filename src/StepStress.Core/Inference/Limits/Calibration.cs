using StepStress.Core.Inference.Regression;
using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Core.Inference.Limits;

/// <summary>
/// Likelihood limits whose critical value comes from simulation and not from the normal distribution. The test is run
/// again under the best fit at the limit, with the same random numbers for every limit tried.
/// </summary>
internal sealed class Calibration(LineFit fit, Protocol protocol, IntervalOptions options, Workers workers)
{
    /// <summary>About four limits are tried for each one given.</summary>
    private const int MostRounds = 100;

    /// <summary>In z. With 399 resamples the critical value is itself uncertain by about 0.13.</summary>
    private const double Tolerance = 0.02;
    private const double GreatestZ = 12;
    private const int MostDraws = 8;

    /// <summary>The limit whose signed root is the critical value that simulation there gives. Null if too few runs give an estimate.</summary>
    public Limit? Of(Quantity quantity, int side, ProfileLimits limits)
    {
        // The critical value changes slowly with the limit, so each makes a good guess at the next.
        var tooLow = 0.0;
        var tooHigh = double.PositiveInfinity;
        var z = Math.Max(options.Z, Tolerance);
        for (var round = 0; round < MostRounds; round++)
        {
            var limit = limits.Of(quantity, z, side);
            var critical = limit.Kind == LimitKind.Found ? CriticalAt(quantity, limit.Point, side) : double.NaN;
            if (Math.Abs(critical - z) < Tolerance || critical > GreatestZ)
            {
                return limits.Of(quantity, Math.Min(critical, GreatestZ), side);
            }

            // Where there is no fit to simulate from, the nearer limits decide.
            tooLow = critical > z ? z : tooLow;
            tooHigh = critical > z ? tooHigh : z;
            if (tooHigh - tooLow < 2 * Tolerance)
            {
                var outer = limits.Of(quantity, tooHigh, side);
                var isSimulated = !double.IsNaN(critical) || outer.Kind != LimitKind.Found;
                return isSimulated || !double.IsNaN(CriticalAt(quantity, outer.Point, side)) ? outer : null;
            }

            // Each guess stays clear of the bracket's ends, so the bracket closes.
            var margin = double.IsFinite(tooHigh) ? (tooHigh - tooLow) / 50 : 0;
            z = critical > tooLow + margin && critical < tooHigh - margin ? critical : (tooLow + tooHigh) / 2;
        }

        return null;
    }

    /// <summary>The signed roots of tests simulated under a point, in rising order. Null if under half give an estimate.</summary>
    public double[]? SimulatedRoots(Coordinate coordinate, Vector point)
    {
        var life = fit.Frame.LifeAt(point);
        var roots = new double[options.Resamples];
        workers.For(roots.Length, () =>
        {
            var simulator = new Simulator(protocol, life);
            return index =>
            {
                // The observed results gave an estimate, so those that give none are drawn again.
                var draws = new Draws(options.Seed, index);
                roots[index] = double.NaN;
                for (var attempt = 0; attempt < MostDraws && double.IsNaN(roots[index]); attempt++)
                {
                    if (LineFit.OfSimulated(fit.Frame, fit.Results.With(simulator.Run(ref draws)), point) is { } refit)
                    {
                        roots[index] = SignedRoot.Of(refit, coordinate, point).Value;
                    }
                }
            };
        });
        var found = Array.FindAll(roots, root => !double.IsNaN(root));
        Array.Sort(found);
        return 2 * found.Length >= roots.Length ? found : null;
    }

    /// <summary>The size of the root that leaves a tail beyond it, for a limit on one side of the coordinate.</summary>
    public static double Critical(double[] roots, double tail, int side)
    {
        var beyond = Math.Max(1, (int)Math.Floor((tail * (roots.Length + 1)) + 1e-9));
        return Math.Max(0, side < 0 ? roots[^beyond] : -roots[beyond - 1]);
    }

    private double CriticalAt(Quantity quantity, Vector point, int side) =>
        SimulatedRoots(quantity.CoordinateAt(point), point) is { } roots
            ? Critical(roots, options.Tail, side * quantity.DirectionAt(point))
            : double.NaN;
}
