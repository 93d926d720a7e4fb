using StepStress.Core.Inference.Regression;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>
/// Follows the profile likelihood of a coordinate from its top until it falls to a threshold, by Newton's method on
/// the root of the deviance, which is nearly linear. A value is ruled out only by a search that settled.
/// </summary>
internal sealed class LimitSearch
{
    private const int MostSteps = 150;
    private const int MostSetbacks = 12;

    private readonly SmoothLikelihood likelihood;
    private readonly Coordinate coordinate;
    private readonly HeldLikelihood held;
    private readonly double top;
    private readonly double threshold;
    private readonly double estimate;
    private readonly int side;
    private readonly bool hasOnePeak;

    /// <summary>The farthest distance known to be inside, its best fit, and how that moves with the distance.</summary>
    private double inside;
    private SearchResult insideFit;
    private Vector trend;

    private double outside = double.PositiveInfinity;

    /// <param name="from">The highest point within the box.</param>
    public LimitSearch(SmoothLikelihood likelihood, Box box, SearchResult from, LimitGoal goal)
    {
        this.likelihood = likelihood;
        (coordinate, threshold, side) = goal;
        held = new(likelihood, coordinate, box);
        top = from.Value;
        estimate = coordinate.At(from.Point).Value;
        insideFit = from;
        hasOnePeak = likelihood.HasOnePeakWithin(box);
    }

    /// <summary>True if a profile that ends so has levelled off above the threshold.</summary>
    public static bool IsLevel(double before, double last, double threshold) =>
        before - last < 0.01 * (last - threshold);

    /// <param name="from">The highest point within the box.</param>
    public static Limit Find(SmoothLikelihood likelihood, Box box, SearchResult from, LimitGoal goal)
    {
        var (value, gradient) = goal.Coordinate.At(from.Point);
        if (goal.Coordinate.SolvedFor(box) is not { } solved || from.Value - goal.Threshold < 1e-8)
        {
            return new(LimitKind.Found, value, from.Point);
        }

        var search = new LimitSearch(likelihood, box, from, goal);
        var limit = search.Walk(search.FirstStride(gradient));
        var inside = box.Clamp(limit.Point);
        if (inside == limit.Point)
        {
            return limit;
        }

        // The parameter that was solved for has left its range, so the limit lies on that side of the box.
        var face = box.Fixing(solved, inside[solved]);
        var start = likelihood.StartFrom(face.Clamp(from.Point));
        return Find(likelihood, face, Newton.ToSupremum.Maximize(likelihood, start, face), goal);
    }

    /// <summary>The distance of the Wald limit, or a cautious step where the information gives none.</summary>
    private double FirstStride(Vector gradient)
    {
        var factors = insideFit.Expansion.Information.Factor();
        var variance = factors.IsPositive ? factors.Variance(gradient) : 0;
        if (variance < 1e-50)
        {
            return 0.1 * gradient.MaxNorm * Math.Exp(insideFit.Point.Dot(likelihood.SpreadAxis));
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

            // At a real edge a search stalls, or cannot start.
            var isTrusted = result.IsSettled || likelihood.HasEdge;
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

            // With one peak a jump is real: as σ vanishes, a quantile cannot pass the inspection that found the
            // failures. With several, the searches may have jumped from one ridge to a lower.
            var jumps = insideFit.Value - threshold > 1e-3 + (100 * rounding) && !likelihood.HasEdge;
            if (outside - inside < (jumps && hasOnePeak ? 1e-6 : 1e-9) * inside)
            {
                return Reached(jumps && !hasOnePeak ? LimitKind.NotFound : LimitKind.Found);
            }

            distance = NextDistance(distance, result.Value, slope);
        }

        return Reached(LimitKind.NotFound);
    }

    private (SearchResult Result, double Slope) MaximizeAt(double distance)
    {
        var value = estimate + (side * distance);
        var along = held.Maximize(value, insideFit.Point.Plus(distance - inside, trend));
        if (along.Result.IsSettled)
        {
            return along;
        }

        var plain = held.Maximize(value, insideFit.Point);
        return plain.Result.Value > along.Result.Value ? plain : along;
    }

    /// <summary>The trend is trusted only so far.</summary>
    private double LongestStride() =>
        Math.Min(1.5 / Math.Abs(trend.Dot(likelihood.SpreadAxis)), (4 + (2 * insideFit.Point.MaxNorm)) / trend.MaxNorm);

    private void MoveInside(double distance, SearchResult result)
    {
        // Two points that nearly coincide show mostly their errors.
        if (distance - inside > 0.01 * distance)
        {
            trend = 1 / (distance - inside) * (result.Point - insideFit.Point);
        }

        inside = distance;
        insideFit = result;
    }

    private bool IsAtEndOfRange() =>
        coordinate is HeightCoordinate height && height.Weights == likelihood.SpreadAxis
            ? estimate + (side * inside) is < SlopeProfile.LeastLogSigma or > 12
            : inside > SlopeProfile.Farthest + (100 * Math.Abs(estimate));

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
