using StepStress.Core.Inference.Regression;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>
/// The sections of a survey in which the likelihood reaches a threshold. They may form several islands. A
/// coordinate's limit is the farthest of its limits within the sections.
/// </summary>
internal sealed class ConfidenceRegion
{
    private const int FewestSections = 8;

    private readonly LifeLikelihood likelihood;
    private readonly SlopeProfile survey;
    private readonly double threshold;
    private readonly List<Island> islands = [];

    public ConfidenceRegion(LifeLikelihood likelihood, SlopeProfile survey, double threshold)
    {
        this.likelihood = likelihood;
        this.survey = survey;
        this.threshold = threshold;
        var all = survey.Sections;
        for (var first = 0; first < all.Count; first++)
        {
            if (all[first].Value < threshold)
            {
                continue;
            }

            var next = all.FindIndex(first, section => section.Value < threshold);
            var range = likelihood.Frame.Bounds.Of(survey.Axis);
            var island = new Island(
                all[first..(next < 0 ? all.Count : next)],
                IsOpenBelow: first == 0 && SlopeOf(all[0]) > range.Low + 2e-3,
                IsOpenAbove: next < 0 && SlopeOf(all[^1]) < range.High - 2e-3
            );
            if (first > 0)
            {
                island.Sections.Insert(0, Shore(all[first], all[first - 1]));
            }

            if (next >= 0)
            {
                island.Sections.Add(Shore(all[next - 1], all[next]));
            }

            FillIn(island.Sections);
            islands.Add(island);
            first = next < 0 ? all.Count : next;
        }
    }

    /// <summary>The farther of the region's limit and one that was found by following a ridge.</summary>
    public Limit Extend(Limit followed, Coordinate coordinate, int side)
    {
        // Where that search gave out, the survey decides.
        var best = followed with { Kind = followed.Kind == LimitKind.Unbounded ? LimitKind.Unbounded : LimitKind.Found };
        var farthestSeen = double.NegativeInfinity;
        var isLost = false;
        foreach (var island in islands)
        {
            var limits = island.Sections.ConvertAll(section => Within(section, coordinate, side));
            var kinds = limits.Select(limit => limit.Kind).Append(KindAtEdge(island, limits, side, upper: false)).ToList();
            kinds.Add(KindAtEdge(island, limits, side, upper: true));
            limits.AddRange(Peaks(island.Sections, limits, followed, coordinate, side));
            var farthest = limits.MaxBy(limit => side * limit.Value);
            farthestSeen = Math.Max(farthestSeen, side * farthest.Value);
            var kind = kinds.Contains(LimitKind.Unbounded) ? LimitKind.Unbounded : best.Kind;
            best = (side * farthest.Value > side * best.Value ? farthest : best) with { Kind = kind };

            // A section whose own search gave out matters only if it was not far behind.
            isLost |= kinds[^2..].Contains(LimitKind.NotFound) || farthest.Kind == LimitKind.NotFound;
        }

        isLost |= followed.Kind == LimitKind.NotFound && side * followed.Value > farthestSeen + 1e-3;
        return isLost && best.Kind == LimitKind.Found ? best with { Kind = LimitKind.NotFound } : best;
    }

    private double SlopeOf(in SearchResult section) => section.Point[survey.Axis];

    private Box BoxOf(in SearchResult section) => likelihood.Frame.Bounds.Fixing(survey.Axis, SlopeOf(section));

    /// <summary>The section between two others whose result just reaches the threshold.</summary>
    private SearchResult Shore(SearchResult inside, SearchResult outside)
    {
        double Excess(double slope) => survey.SectionAt(slope, inside.Point).Value - threshold;
        var tolerance = 1e-10 * Math.Abs(SlopeOf(outside) - SlopeOf(inside));
        var root = Roots.Between(Excess, SlopeOf(inside), inside.Value - threshold, SlopeOf(outside), outside.Value - threshold, tolerance);
        return survey.SectionAt(root, inside.Point);
    }

    /// <summary>Halves the widest gaps of a narrow island.</summary>
    private void FillIn(List<SearchResult> sections)
    {
        while (sections.Count is > 1 and < FewestSections)
        {
            var widest = Enumerable.Range(1, sections.Count - 1).MaxBy(i => SlopeOf(sections[i]) - SlopeOf(sections[i - 1]));
            var middle = (SlopeOf(sections[widest - 1]) + SlopeOf(sections[widest])) / 2;
            sections.Insert(widest, survey.SectionAt(middle, sections[widest].Point));
        }
    }

    /// <summary>A section that is outside, or in which the coordinate is undefined, is behind all others.</summary>
    private Limit Within(in SearchResult section, Coordinate coordinate, int side) =>
        section.Value >= threshold - 1e-3 && double.IsFinite(coordinate.At(section.Point).Value)
            ? LimitSearch.Follow(likelihood, coordinate, section, threshold, side, BoxOf(section))
            : new(LimitKind.Found, -side * double.PositiveInfinity, section.Point);

    /// <summary>At the end of the survey, the sections' limits may have come to rest, or be moving on as fast as ever.</summary>
    private LimitKind KindAtEdge(Island island, List<Limit> limits, int side, bool upper)
    {
        if (!(upper ? island.IsOpenAbove : island.IsOpenBelow))
        {
            return LimitKind.Found;
        }

        if (limits.Count < 3)
        {
            return LimitKind.NotFound;
        }

        Index FromEdge(int steps) => upper ? ^(1 + steps) : steps;
        var lastMove = side * (limits[FromEdge(0)].Value - limits[FromEdge(1)].Value);
        var moveBefore = side * (limits[FromEdge(1)].Value - limits[FromEdge(2)].Value);
        if (!(lastMove > 1e-3) || (lastMove < 0.02 && lastMove < 0.7 * moveBefore))
        {
            return LimitKind.Found;
        }

        var isLevel = LimitSearch.IsLevel(island.Sections[FromEdge(1)].Value, island.Sections[FromEdge(0)].Value, threshold);
        return isLevel ? LimitKind.Unbounded : LimitKind.NotFound;
    }

    /// <summary>The farthest limit between the neighbours of each section that leads them, unless the followed ridge ends there.</summary>
    private List<Limit> Peaks(List<SearchResult> sections, List<Limit> limits, Limit followed, Coordinate coordinate, int side)
    {
        var peaks = new List<Limit>();
        for (var i = 0; i < sections.Count && coordinate.SolvedFor(BoxOf(sections[i])) is not null; i++)
        {
            var below = Math.Max(0, i - 1);
            var above = Math.Min(sections.Count - 1, i + 1);
            var reach = side * limits[i].Value;
            var leads = (Below: reach - (side * limits[below].Value), Above: reach - (side * limits[above].Value));
            var low = SlopeOf(sections[below]);
            var high = SlopeOf(sections[above]);
            var followedSlope = followed.Point[survey.Axis];
            var isKnown = followed.Kind == LimitKind.Found && followedSlope > low && followedSlope < high && side * followed.Value >= reach;
            if (isKnown || !(Math.Min(leads.Below, leads.Above) >= 0 && Math.Max(leads.Below, leads.Above) > 1e-6))
            {
                continue;
            }

            var near = sections[i].Point;
            Limit At(double slope) => Within(survey.SectionAt(slope, near), coordinate, side);
            peaks.Add(At(SlopeProfile.BestSlope(slope => side * At(slope).Value, low, high, SlopeOf(sections[i]), reach)));
        }

        return peaks;
    }

    /// <summary>An open end reaches the end of the survey.</summary>
    private sealed record Island(List<SearchResult> Sections, bool IsOpenBelow, bool IsOpenAbove);
}
