using StepStress.Core.Inference.Regression;
using StepStress.Core.Likelihood;

namespace StepStress.Core.Inference.Limits;

/// <summary>
/// The profile-likelihood limits of any smooth likelihood: the farthest values at which the best fit has lost z² / 2.
/// Each is found by following its profile. A life's likelihood may have other ridges, which its slopes' profiles show.
/// </summary>
/// <param name="top">The maximum, or a point at which the likelihood is as good as at its supremum.</param>
/// <param name="slopeProfiles">If the search for the maximum has made them already.</param>
internal sealed class ProfileLimits(SmoothLikelihood likelihood, SearchResult top, SlopeProfile[]? slopeProfiles = null)
{
    private const int MostRounds = 20;

    /// <summary>Below this ln σ the coefficients are so tightly bound that a search in all can mislead.</summary>
    private const double NarrowLogSigma = -6;

    private readonly Dictionary<LimitGoal, Limit> known = [];
    private readonly Dictionary<double, ConfidenceRegion[]> regions = [];

    /// <summary>True if the top is no maximum.</summary>
    public bool IsSupremum { get; init; }

    /// <summary>
    /// The limit on the quantity's own scale. One that is curved is held through the coordinate that touches it at the
    /// last limit found, until that limit comes to rest.
    /// </summary>
    public Limit Of(Quantity quantity, double z, int side)
    {
        var coordinate = quantity.CoordinateAt(top.Point);
        var touching = top.Point;
        var last = quantity.At(top.Point).Value;
        var farthest = new Limit(LimitKind.Found, last, top.Point);
        var direction = side * quantity.DirectionAt(top.Point);
        for (var round = 0; round < MostRounds; round++)
        {
            var reached = Of(coordinate, z, direction);
            var value = quantity.At(reached.Point).Value;
            if (!double.IsFinite(value))
            {
                // A life has no bound where the hazard is 0; anything else here is the arithmetic's end.
                var isReal = reached.Kind == LimitKind.Unbounded || (likelihood.HasEdge && side * value > 0);
                return farthest with { Kind = isReal ? LimitKind.Unbounded : LimitKind.NotFound };
            }

            // A limit that falls short of the last has overshot along the region's edge, so the next is sought between.
            var isFarther = side * value >= side * farthest.Value;
            farthest = isFarther ? reached with { Value = value } : farthest;
            touching = isFarther ? reached.Point : 0.5 * (touching + reached.Point);
            var next = quantity.CoordinateAt(touching);
            if (next == coordinate || Math.Abs(value - last) < 1e-5 || (reached.Kind != LimitKind.Found && round > 0))
            {
                return farthest with { Kind = reached.Kind };
            }

            direction = side * quantity.DirectionAt(touching);
            coordinate = next;
            last = value;
        }

        return farthest with { Kind = Math.Abs(last - farthest.Value) < 1e-3 ? LimitKind.Found : LimitKind.NotFound };
    }

    public Limit Of(Coordinate coordinate, double z, int side)
    {
        var goal = new LimitGoal(coordinate, top.Value - (z * z / 2), side);
        if (!known.TryGetValue(goal, out var limit))
        {
            limit = LimitSearch.Find(likelihood, likelihood.Bounds, top, goal);
            known[goal] = limit = z > 0 && likelihood is LifeLikelihood life ? OverSlopes(life, limit, goal) : limit;
        }

        return limit;
    }

    private Limit OverSlopes(LifeLikelihood life, Limit followed, LimitGoal goal)
    {
        var isNarrow = life.Matrix.LogSigmaAt(followed.Point) < NarrowLogSigma;
        var isInDoubt = followed.Kind == LimitKind.NotFound || isNarrow || IsSupremum;
        var mayHaveOthers = !life.HasOnePeak && life.Terms <= MaximumSearch.ManyTerms;
        var isFinal = followed.Kind == LimitKind.Unbounded || life.HasEdge || life.Matrix.Slopes == 0;
        if (isFinal || !(isInDoubt || mayHaveOthers))
        {
            return followed;
        }

        slopeProfiles ??= SlopeProfile.OfEachSlope(life, top.Point);
        if (!regions.TryGetValue(goal.Threshold, out var found))
        {
            found = Array.ConvertAll(slopeProfiles, profile => new ConfidenceRegion(life, profile, goal.Threshold));
            regions[goal.Threshold] = found;
        }

        if (found.Select(region => region.Unbounded(goal)).FirstOrDefault(limit => limit is not null) is { } open)
        {
            return open;
        }

        var limits = Array.ConvertAll(found, region => region.Extend(followed, goal));
        var farthest = limits.MaxBy(one => goal.Side * one.Value);
        return Array.Exists(limits, one => one.Kind == LimitKind.Unbounded)
            ? farthest with { Kind = LimitKind.Unbounded }
            : farthest;
    }
}
