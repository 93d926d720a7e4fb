using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>The profile likelihood of one coordinate: the best fit with that coordinate held.</summary>
internal sealed class Profile(LineFit fit, Coordinate coordinate, CancellationToken cancellation)
{
    private const int MostBranches = 6;

    /// <summary>The points reached so far. Each climb starts from the nearest on the way out from the estimate.</summary>
    private readonly List<(double Value, Triple Point)> path = [];

    /// <summary>Where, on one side, the likelihood has fallen by z² / 2; ±∞ if it never does.</summary>
    public double Limit(double z, int side)
    {
        var (estimate, gradient) = coordinate.At(fit.Summit.Point);
        var error = Math.Sqrt(fit.Factored.Variance(gradient));
        path.Clear();
        path.Add((estimate, fit.Summit.Point));

        // The square root of the deviance is nearly linear in the coordinate.
        double Excess(double value) => z - Math.Sqrt(2 * Math.Max(0, fit.LogLikelihood - Best(value, side)));
        var reach = coordinate is AxisCoordinate { SolvedFor: 2 } ? 9 : Math.Max(250, 20 * error);
        var (limit, excess) = (estimate, z);
        for (var branch = 0; branch < MostBranches && excess > 1e-4; branch++)
        {
            if (
                Roots.Outward(Excess, limit, excess, side * Math.Min(excess * error, 2), reach, 1e-8 * error) is not { } root
                || IsOnlyOutOfRange(Excess(root))
            )
            {
                return side * double.PositiveInfinity;
            }

            // Another ridge may stand higher at this value than the one followed so far. If so, go on along that.
            limit = root;
            excess = fit.Likelihood.MayHaveSeveralPeaks && HigherRidge(root) ? Excess(root) : 0;
        }

        return limit;
    }

    /// <summary>
    /// True if the likelihood did not fall to the limit, but the arithmetic gave out: the slope overflowed, or the
    /// spread all but vanished. Only a linear hazard has a real edge.
    /// </summary>
    private bool IsOnlyOutOfRange(double excess) =>
        fit.Likelihood.Link == Link.LogLife && (excess > 0.01 || Math.Abs(path[^1].Point.Z) > 9 || Math.Abs(path[^1].Point.Y) > 150);

    /// <summary>Climbs from the fit's own starts. If one ends higher than the path, the path starts anew there.</summary>
    private bool HigherRidge(double value)
    {
        // Holding the coordinate moves the line's height. Tilting the line instead keeps it near the results.
        Triple Tilted(Triple start) =>
            coordinate.Hold(start, value) is var (held, follows, _) && Math.Abs(follows.Y) > 0.1
                ? start with
                {
                    Y = start.Y + ((start.X - held.X) / follows.Y),
                }
                : start;
        var best = fit
            .Likelihood.Starts()
            .SelectMany(start => (Triple[])[start, Tilted(start)])
            .Distinct()
            .Select(start => Ascent.Climb(point => HeldAt(point, value), start))
            .Where(summit => summit.Surface.IsFinite)
            .DefaultIfEmpty(new(default, Surface.Impossible, false))
            .MaxBy(summit => summit.Surface.Value);
        if (!(best.Surface.Value > HeldAt(path[^1].Point, value).Value + 1e-6))
        {
            return false;
        }

        path.Clear();
        path.Add((value, coordinate.Hold(best.Point, value).Point));
        return true;
    }

    private double Best(double value, int side)
    {
        cancellation.ThrowIfCancellationRequested();
        var inner = path.Where(known => side * (value - known.Value) >= 0)
            .Reverse()
            .OrderBy(known => Math.Abs(value - known.Value))
            .Take(2)
            .DefaultIfEmpty(path[0])
            .ToArray();

        // Go on along the path, or at first along the ridge that the covariance shows.
        var gradient = coordinate.At(fit.Summit.Point).Gradient;
        var trend =
            inner is [var near, var next] && Math.Abs(near.Value - next.Value) > 0.01 * Math.Abs(value - near.Value)
                ? 1 / (near.Value - next.Value) * (near.Point - next.Point)
                : 1 / fit.Factored.Variance(gradient) * fit.Factored.Solve(gradient);
        Surface Held(Triple point) => HeldAt(point, value);
        var summit = Ascent.Climb(Held, inner[0].Point + ((value - inner[0].Value) * trend));

        // Before a value is ruled out on the word of a climb that stalled, start elsewhere.
        foreach (var start in summit.Converged ? [] : Fallbacks(inner[0].Point, Held))
        {
            var other = Ascent.Climb(Held, start);
            summit = other.Surface.IsFinite && !(summit.Surface.Value >= other.Surface.Value) ? other : summit;
        }

        if (!summit.Surface.IsFinite)
        {
            return double.NegativeInfinity;
        }

        path.Add((value, coordinate.Hold(summit.Point, value).Point));
        return summit.Surface.Value;
    }

    /// <summary>The nearest known point; under a linear hazard, moved until every hazard is positive.</summary>
    private IEnumerable<Triple> Fallbacks(Triple known, Func<Triple, Surface> held)
    {
        var free = Triple.Axis(coordinate.SolvedFor == 0 ? 1 : 0);
        var moves = Enumerable.Range(-20, 30).SelectMany(power => (double[])[Math.ScaleB(1, power), -Math.ScaleB(1, power)]);
        return fit.Likelihood.Link == Link.LogLife
            ? [known]
            : moves.Prepend(0).Select(move => known + (move * free)).Append(known with { Y = 0 }).Where(point => held(point).IsFinite).Take(1);
    }

    /// <summary>The likelihood in the free parameters, by the chain rule. The solved one gets a row of the identity, so a climb leaves it alone.</summary>
    private Surface HeldAt(Triple point, double value)
    {
        var (held, follows, bends) = coordinate.Hold(point, value);
        var full = fit.Likelihood.At(held);
        var solved = Triple.Axis(coordinate.SolvedFor);
        Triple Along(int i) => i == coordinate.SolvedFor ? default : Triple.Axis(i) + (follows[i] * solved);
        var (x, y, z, m) = (Along(0), Along(1), Along(2), full.Information);
        var information = new Symmetric(
            m.Between(x, x),
            m.Between(x, y),
            m.Between(y, y),
            m.Between(x, z),
            m.Between(y, z),
            m.Between(z, z) - (bends * full.Score.Dot(solved))
        );
        return new(full.Value, new(full.Score.Dot(x), full.Score.Dot(y), full.Score.Dot(z)), information + Symmetric.Outer(1, solved));
    }
}
