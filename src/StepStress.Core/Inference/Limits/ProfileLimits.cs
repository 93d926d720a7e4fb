using StepStress.Core.Inference.Regression;
using StepStress.Core.Life;
using StepStress.Core.Likelihood;

namespace StepStress.Core.Inference.Limits;

/// <summary>
/// The profile-likelihood limits of one fit: the farthest values at which the best fit has lost z² / 2. Each is found
/// by following its ridge, and where there may be other ridges also by a survey along the slopes.
/// </summary>
/// <param name="top">The maximum, or a point at which the likelihood is as good as at its supremum.</param>
internal sealed class ProfileLimits(LifeLikelihood likelihood, SearchResult top, bool isMaximum)
{
    private const int MostRounds = 12;

    /// <summary>Below this ln σ the slopes and the height are so tightly bound that a climb in both can mislead.</summary>
    private const double NarrowLogSigma = -6;

    private readonly Dictionary<(Coordinate, double Z, int Side), Limit> known = [];
    private readonly Dictionary<double, ConfidenceRegion[]> regions = [];
    private SlopeProfile[]? surveys;

    public ProfileLimits(LineFit fit)
        : this(fit.Likelihood, fit.Maximum, isMaximum: true) => surveys = fit.Surveys;

    /// <summary>
    /// The limit on the quantity's own scale. One that is curved is held through the coordinate that touches it at the
    /// last limit found, until that limit comes to rest.
    /// </summary>
    public Limit Of(Quantity quantity, double z, int side)
    {
        var coordinate = quantity.CoordinateAt(top.Point);
        var estimate = quantity.At(top.Point);
        var farthest = new Limit(LimitKind.Found, estimate.Value, top.Point);
        var last = estimate.Value;
        var direction = side * quantity.DirectionAt(top.Point);
        for (var round = 0; round < MostRounds; round++)
        {
            var reached = Of(coordinate, z, direction);
            var value = quantity.At(reached.Point).Value;
            if (!double.IsFinite(value))
            {
                // A life has no bound where the hazard is 0; anything else here is the arithmetic's end.
                var isReal = reached.Kind == LimitKind.Unbounded || (likelihood.Frame.Model.Link == Link.LinearHazard && side * value > 0);
                return farthest with { Kind = isReal ? LimitKind.Unbounded : LimitKind.NotFound };
            }

            var isFarther = side * value >= side * farthest.Value;
            farthest = isFarther ? reached with { Value = value } : farthest;
            var next = quantity.CoordinateAt(reached.Point);
            if (next == coordinate || Math.Abs(value - last) < 1e-5 || (reached.Kind != LimitKind.Found && round > 0))
            {
                return farthest with { Kind = reached.Kind };
            }

            direction = side * quantity.DirectionAt(reached.Point);
            coordinate = next;
            last = value;
        }

        return farthest with { Kind = Math.Abs(last - farthest.Value) < 1e-3 ? LimitKind.Found : LimitKind.NotFound };
    }

    public Limit Of(Coordinate coordinate, double z, int side)
    {
        if (!known.TryGetValue((coordinate, z, side), out var limit))
        {
            limit = Search(coordinate, z, side);
            known[(coordinate, z, side)] = limit;
        }

        return limit;
    }

    private Limit Search(Coordinate coordinate, double z, int side)
    {
        var threshold = top.Value - (z * z / 2);
        var limit = LimitSearch.Follow(likelihood, coordinate, top, threshold, side, likelihood.Frame.Bounds);
        var isNarrow = likelihood.Frame.LogSigmaAt(limit.Point) < NarrowLogSigma;
        var isInDoubt = limit.Kind == LimitKind.NotFound || isNarrow || !isMaximum;
        var mayHaveOthers = !likelihood.HasOnePeak && likelihood.Terms <= MaximumSearch.ManyTerms;
        if (z == 0 || likelihood.Frame.Model.Link == Link.LinearHazard || !(isInDoubt || mayHaveOthers))
        {
            return limit;
        }

        surveys ??= SlopeProfile.AlongEachSlope(likelihood, top.Point);
        if (!regions.TryGetValue(z, out var found))
        {
            found = Array.ConvertAll(surveys, survey => new ConfidenceRegion(likelihood, survey, threshold));
            regions[z] = found;
        }

        var limits = Array.ConvertAll(found, region => region.Extend(limit, coordinate, side));
        if (limits.Length == 0)
        {
            return limit;
        }

        var farthest = limits.MaxBy(one => side * one.Value);
        return Array.Exists(limits, one => one.Kind == LimitKind.Unbounded) ? farthest with { Kind = LimitKind.Unbounded } : farthest;
    }
}
