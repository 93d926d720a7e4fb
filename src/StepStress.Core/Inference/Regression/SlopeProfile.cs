using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>
/// The profile likelihood of one working slope, on a grid that runs out to where the arithmetic ends. A section is the
/// best fit with that slope fixed. With one slope each section has a single peak, so the profile shows every peak and
/// ridge that is wider than the grid's spacing.
/// </summary>
internal sealed class SlopeProfile
{
    /// <summary>Below this ln σ, z has too few digits left.</summary>
    public const double LeastLogSigma = -23;

    public const double Farthest = 1e4;

    /// <summary>A likelihood that has fallen this far below its top, and goes on falling, is not followed.</summary>
    private const double Depth = 30;

    /// <summary>Slopes 0.2 apart near 0, then a quarter apart, and from 60 doubling.</summary>
    private static readonly double[] Grid = MakeGrid();

    private readonly LifeLikelihood likelihood;

    private SlopeProfile(LifeLikelihood likelihood, int axis, Vector from)
    {
        this.likelihood = likelihood;
        Axis = axis;
        var grid = GridWithin(likelihood.Bounds.Of(axis));
        var centre = SectionAt(from[axis], from);
        if (centre.IsSettled)
        {
            Sections.Add(centre);
        }

        Walk(grid.Where(slope => slope < from[axis] - 1e-3).Reverse(), centre);
        Sections.Reverse();
        Walk(grid.Where(slope => slope > from[axis] + 1e-3), centre);
        AddPeaks(from[axis]);
    }

    public int Axis { get; }

    /// <summary>By rising slope.</summary>
    public List<SearchResult> Sections { get; } = [];

    /// <summary>The sections that are higher than both neighbours, apart from the one at the start.</summary>
    public List<SearchResult> OtherPeaks { get; } = [];

    public SearchResult? Highest => Sections.Count == 0 ? null : Sections.MaxBy(section => section.Value);

    public static SlopeProfile[] OfEachSlope(LifeLikelihood likelihood, Vector from) =>
        [.. Enumerable.Range(1, likelihood.Matrix.Slopes).Select(axis => new SlopeProfile(likelihood, axis, from))];

    /// <summary>Brent's search for the greatest value of a function of the slope, to 1e-5 of the bracket.</summary>
    public static double BestSlope(Func<double, double> value, double low, double high, double known, double atKnown)
    {
        var unit = 100 * (high - low);
        double Loss(double x) => -value(low + (unit * x));
        return unit > 0 ? low + (unit * Minimum.Refine(Loss, 0, 0.01, (known - low) / unit, -atKnown).At) : known;
    }

    /// <param name="near">A point of a neighbouring section, from which any other slopes start.</param>
    public SearchResult SectionAt(double slope, Vector near)
    {
        // The intercept must be right to within σ, so the results give a better start than the neighbour does.
        var moved = near.With(Axis, slope);
        var box = likelihood.Bounds.Fixing(Axis, slope);
        var section = Newton.ToSupremum.Maximize(likelihood, likelihood.StartFrom(moved), box);
        if (section.IsSettled)
        {
            return section;
        }

        var other = Newton.ToSupremum.Maximize(likelihood, moved, box);
        return other.Value > section.Value ? other : section;
    }

    private static double[] MakeGrid()
    {
        var slopes = new List<double>();
        for (var k = 1; slopes.Count == 0 || slopes[^1] < Farthest; k++)
        {
            slopes.Add(k <= 20 ? 0.8 * Math.Sinh(k / 4.0) : 2 * slopes[^1]);
        }

        return [.. slopes.Select(slope => -slope).Reverse(), 0, .. slopes];
    }

    private static double[] GridWithin(Box.Side range) =>
        range.IsBounded
            ? [range.Low, .. Grid.Where(slope => slope > range.Low + 1e-3 && slope < range.High - 1e-3), range.High]
            : Grid;

    private void Walk(IEnumerable<double> slopes, SearchResult centre)
    {
        var last = centre;
        var top = centre.Value;
        foreach (var slope in slopes.Where(slope => Math.Abs(slope) <= likelihood.Steepest))
        {
            var section = SectionAt(slope, last.Point);
            if (!section.IsSettled || likelihood.Matrix.LogSigmaAt(section.Point) < LeastLogSigma)
            {
                // A walk that starts beyond the arithmetic goes on until it gets inside.
                if (last.IsSettled)
                {
                    return;
                }

                continue;
            }

            Sections.Add(section);
            if (section.Value < top - Depth && section.Value < last.Value)
            {
                return;
            }

            top = Math.Max(top, section.Value);
            last = section;
        }
    }

    /// <summary>Adds the top of each peak but the one at the start, so that none hides between two sections.</summary>
    private void AddPeaks(double start)
    {
        for (var i = Sections.Count - 2; i > 0; i--)
        {
            var (point, value) = (Sections[i].Point, Sections[i].Value);
            var (left, right) = (value - Sections[i - 1].Value, value - Sections[i + 1].Value);
            if (point[Axis] == start || Math.Min(left, right) < 0 || Math.Max(left, right) < 1e-3)
            {
                continue;
            }

            var (low, high) = (Sections[i - 1].Point[Axis], Sections[i + 1].Point[Axis]);
            var slope = BestSlope(other => SectionAt(other, point).Value, low, high, point[Axis], value);
            Sections[i] = SectionAt(slope, point);
            OtherPeaks.Add(Sections[i]);
        }
    }
}
