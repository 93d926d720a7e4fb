using StepStress.Core.Inference.Regression;
using StepStress.Core.Life;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>
/// Follows the profile of a coordinate from a result until it falls to a threshold, by Newton's method on the root of
/// the deviance, which is nearly linear. A value is ruled out only by a climb that settled.
/// </summary>
internal sealed class LimitSearch
{
    private const int MostSteps = 150;
    private const int MostSetbacks = 12;

    private readonly Frame frame;
    private readonly Coordinate coordinate;
    private readonly HeldLikelihood held;
    private readonly double top;
    private readonly double threshold;
    private readonly double estimate;
    private readonly int side;
    private readonly bool hasOnePeak;

    /// <summary>The farthest distance known to be inside, with its best fit and how that moves with the distance.</summary>
    private double inside;
    private SearchResult insideFit;
    private SmallVector trend;
    private double outside = double.PositiveInfinity;

    private LimitSearch(LifeLikelihood likelihood, Coordinate coordinate, Box box, in SearchResult from, double threshold, int side)
    {
        frame = likelihood.Frame;
        this.coordinate = coordinate;
        held = new(likelihood, coordinate, box);
        top = from.Value;
        this.threshold = threshold;
        estimate = coordinate.At(from.Point).Value;
        this.side = side;
        insideFit = from;
        hasOnePeak = likelihood.HasOnePeak || (frame.Slopes == 1 && box.Of(1).IsFixed);
    }

    /// <summary>Only a linear hazard has a real edge, at which a climb stalls or cannot start.</summary>
    private bool HasEdge => frame.Model.Link == Link.LinearHazard;

    /// <summary>True if a profile that ends so has levelled off above the threshold.</summary>
    public static bool IsLevel(double before, double last, double threshold) => before - last < 0.01 * (last - threshold);

    /// <param name="from">The highest point within the box.</param>
    public static Limit Follow(
        LifeLikelihood likelihood,
        Coordinate coordinate,
        in SearchResult from,
        double threshold,
        int side,
        Box box
    )
    {
        var (value, gradient) = coordinate.At(from.Point);
        if (coordinate.SolvedFor(box) is not { } solved || from.Value - threshold < 1e-8)
        {
            return new(LimitKind.Found, value, from.Point);
        }

        var ridge = new LimitSearch(likelihood, coordinate, box, from, threshold, side);
        var limit = ridge.Walk(ridge.FirstStride(gradient));
        var inside = box.Clamp(limit.Point);
        if (inside == limit.Point)
        {
            return limit;
        }

        // The parameter that was solved for has left its range, so the limit lies on that side of the box.
        var face = box.Fixing(solved, inside[solved]);
        var start = likelihood.StartWithSlopes(face.Clamp(from.Point));
        var top = Newton.ToSupremum.Maximize(likelihood.At, start, likelihood.Frame.SpreadAxis, face);
        return Follow(likelihood, coordinate, top, threshold, side, face);
    }

    /// <summary>The distance of the Wald limit, or a cautious step where the information gives none.</summary>
    private double FirstStride(in SmallVector gradient)
    {
        var factors = insideFit.Expansion.Information.Factor();
        var variance = factors.IsPositive ? factors.Variance(gradient) : 0;
        if (variance < 1e-50)
        {
            return 0.1 * gradient.MaxNorm * Math.Exp(frame.LogSigmaAt(insideFit.Point));
        }

        trend = side / variance * factors.Solve(gradient);
        return Math.Sqrt(2 * (top - threshold) * variance);
    }

    private Limit Walk(double distance)
    {
        var rounding = 1e-14 * Math.Abs(top);
        var setbacks = 0;
        for (var i = 0; i < MostSteps && setbacks < MostSetbacks; i++)
        {
            distance = Math.Min(distance, inside + LongestStride());
            var (result, slope) = MaximizeAt(distance);
            var isTrusted = result.IsSettled || HasEdge;
            if (isTrusted && Math.Abs(result.Value - threshold) < 1e-8 + rounding)
            {
                return new(LimitKind.Found, estimate + (side * distance), result.Point);
            }

            if (result.Value >= threshold)
            {
                var isLevel = IsLevel(insideFit.Value, result.Value, threshold);
                MoveInside(distance, result);
                if (IsAtEndOfRange())
                {
                    return Reached(isLevel ? LimitKind.Unbounded : LimitKind.NotFound);
                }
            }
            else if (isTrusted)
            {
                outside = distance;
            }
            else
            {
                setbacks++;
                distance = inside + ((distance - inside) / 4);
                continue;
            }

            // With one peak a jump is real: as σ vanishes, a quantile cannot pass the inspection that found the failures.
            if (hasOnePeak && !HasEdge && outside - inside < 1e-6 * inside && insideFit.Value - threshold > 1e-3)
            {
                return Reached(LimitKind.Found);
            }

            if (outside - inside < 1e-9 * inside)
            {
                // Either rounding errors hide the root, or the climbs jump from one ridge to a lower.
                return Reached(HasEdge || insideFit.Value - threshold < 1e-3 + (100 * rounding) ? LimitKind.Found : LimitKind.NotFound);
            }

            distance = NextDistance(distance, result.Value, slope);
        }

        return Reached(LimitKind.NotFound);
    }

    private (SearchResult Result, double Slope) MaximizeAt(double distance)
    {
        var value = estimate + (side * distance);
        var along = held.Maximize(value, insideFit.Point + ((distance - inside) * trend));
        if (along.Result.IsSettled)
        {
            return along;
        }

        var plain = held.Maximize(value, insideFit.Point);
        return plain.Result.Value > along.Result.Value ? plain : along;
    }

    /// <summary>The trend is trusted only so far.</summary>
    private double LongestStride() =>
        Math.Min(1.5 / Math.Abs(trend.Dot(frame.SpreadAxis)), (4 + (2 * insideFit.Point.MaxNorm)) / trend.MaxNorm);

    private void MoveInside(double distance, in SearchResult result)
    {
        // Two points that nearly coincide show mostly their errors.
        if (distance - inside > 0.01 * distance)
        {
            trend = 1 / (distance - inside) * (result.Point - insideFit.Point);
        }

        inside = distance;
        insideFit = result;
    }

    private bool IsAtEndOfRange()
    {
        var isSpread = coordinate is HeightCoordinate height && height.Weights == frame.SpreadAxis;
        var value = estimate + (side * inside);
        return isSpread ? value is < SlopeProfile.LeastLogSigma or > 12 : inside > SlopeProfile.Farthest + (100 * Math.Abs(estimate));
    }

    private double NextDistance(double distance, double logLikelihood, double slope)
    {
        var root = Math.Sqrt(2 * Math.Max(0, top - logLikelihood));
        var wanted = Math.Sqrt(2 * (top - threshold));
        var newton = distance + ((wanted - root) * root / (-side * slope));
        var farthest = double.IsFinite(outside) ? outside : 4 * inside;
        if (newton > inside && newton < farthest)
        {
            return newton;
        }

        return double.IsFinite(outside) ? (inside + outside) / 2 : farthest;
    }

    private Limit Reached(LimitKind kind) => new(kind, estimate + (side * inside), insideFit.Point);
}
