using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;

namespace StepStress.Core.Planning.Search;

/// <summary>A path through a space: the coordinates to scan, and how a coordinate sets the point.</summary>
internal sealed record Line(List<double> Grid, Action<double, double[]> Place, bool Whole = false);

/// <summary>
/// The plans to choose from, and the one search that serves them all: scan each line for valleys, then, where the
/// space has more than one dimension, descend from the best of them.
/// </summary>
internal abstract class PlanSpace(int size, CancellationToken cancellation)
{
    private const int MostStarts = 6;

    private long evaluations;
    private bool needsInformation;

    /// <summary>How many plans a search for one criterion tries: the measure of its cost.</summary>
    public double EvaluationsPerCriterion { get; private set; }

    /// <summary>False if no criterion of this search looks at the information, which is most of a plan's cost.</summary>
    protected bool NeedsInformation => needsInformation;

    /// <summary>The length of a point. Above 2, a point is a set of weights.</summary>
    protected int Size => size;

    /// <summary>True if a local optimum is the global one.</summary>
    protected virtual bool IsConvex => false;

    public Optimum[] Search(IReadOnlyList<Criterion> criteria)
    {
        var found = new List<Find>[criteria.Count];
        for (var c = 0; c < found.Length; c++)
        {
            found[c] = new(2);
            needsInformation |= criteria[c].NeedsInformation;
        }

        var shared = 0;
        foreach (var line in Lines())
        {
            Scan(line, criteria, found);
            shared += line.Grid.Count;
        }

        var optima = new Optimum[found.Length];
        for (var c = 0; c < optima.Length; c++)
        {
            optima[c] = Optimum.Among(size > 2 ? Descend(criteria[c], found[c]) : found[c].ConvertAll(Judge));
        }

        EvaluationsPerCriterion = shared + ((double)(evaluations - shared) / optima.Length);
        return optima;
    }

    protected abstract Line[] Lines();

    /// <summary>False if the plan at this point is not allowed.</summary>
    protected abstract bool Evaluate(double[] point, out Outcome outcome);

    protected abstract Obstacle ObstacleAt(double[] point);

    protected abstract double[] PlanAt(double[] point);

    /// <summary>See <see cref="SimplexDescent"/>.</summary>
    protected virtual double UsualWeight(int index, double[] weights) => weights.Sum();

    /// <summary>False for a point that is level ground, not an optimum of its own, and so not worth listing.</summary>
    protected virtual bool IsDistinct(double[] point) => true;

    /// <summary>The line on which only two weights are used, by the log of their ratio. Its ends are exactly the two corners.</summary>
    protected static Line Pair(int first, int second, double low, double high, double step)
    {
        const double Corner = 800;
        var grid = LineScan.Grid(Math.Max(low, -600), Math.Min(high, 600), step);
        grid.Insert(0, -Corner);
        grid.Add(Corner);
        return new(grid, (z, weights) => (weights[first], weights[second]) = z < 0 ? (Math.Exp(z), 1.0) : (1.0, Math.Exp(-z)));
    }

    /// <summary>The criteria share the plans on the grid, and each refines its own valleys.</summary>
    private void Scan(Line line, IReadOnlyList<Criterion> criteria, List<Find>[] found)
    {
        var (point, count) = (new double[size], line.Grid.Count);
        Span<double> losses = found.Length * count <= 512 ? stackalloc double[found.Length * count] : new double[found.Length * count];
        double[] At(double coordinate)
        {
            line.Place(coordinate, point);
            return point;
        }

        for (var i = 0; i < count; i++)
        {
            var allowed = Try(At(line.Grid[i]), out var outcome);
            for (var c = 0; c < found.Length; c++)
            {
                losses[(c * count) + i] = allowed ? criteria[c].Loss(outcome) : double.PositiveInfinity;
            }
        }

        for (var c = 0; c < found.Length; c++)
        {
            var criterion = criteria[c];
            foreach (
                var valley in LineScan.Valleys(
                    x => Loss(criterion, At(x)),
                    CollectionsMarshal.AsSpan(line.Grid),
                    losses.Slice(c * count, count),
                    line.Whole
                )
            )
            {
                var wall = valley.Wall is { } beyond ? ObstacleAt(At(beyond)) : Obstacle.None;
                found[c].Add(new([.. At(valley.At)], valley.Loss, wall));
            }
        }
    }

    // Inlined at each of its callers, a whole model costs the JIT seconds on the core that a study wants.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Try(double[] point, out Outcome outcome)
    {
        cancellation.ThrowIfCancellationRequested();
        evaluations++;
        return Evaluate(point, out outcome);
    }

    private double Loss(Criterion criterion, double[] point) => Try(point, out var outcome) ? criterion.Loss(outcome) : double.PositiveInfinity;

    /// <summary>A plan may rest against a floor, but not against any other wall.</summary>
    private Candidate Judge(Find find)
    {
        var own = ObstacleAt(find.Point);
        return new(PlanAt(find.Point), find.Loss, own != Obstacle.None || find.Wall == Obstacle.Floor ? own : find.Wall);
    }

    private List<Candidate> Descend(Criterion criterion, List<Find> valleys)
    {
        var starts = valleys
            .OrderBy(valley => valley.Loss)
            .DistinctBy(valley => valley.Loss)
            .Take(MostStarts)
            .Select(valley => valley.Point)
            .ToList();
        if (!IsConvex || starts.Count == 0)
        {
            var even = Enumerable.Repeat(1.0, size).ToArray();
            starts.Add([.. even.Select((_, i) => UsualWeight(i, even))]);
        }

        var descent = new SimplexDescent(weights => Loss(criterion, weights), UsualWeight, IsConvex);
        var ends = starts.Select(descent.From).Where(end => double.IsFinite(end.Loss)).OrderBy(end => end.Loss);
        return
        [
            .. ends.Where((end, rank) => rank == 0 || (!IsConvex && IsDistinct(end.Weights)))
                .Select(end => Judge(new(end.Weights, end.Loss, end.Vanishing ? Obstacle.Singular : Obstacle.None))),
        ];
    }

    /// <summary>A local minimum, with what lies beyond the wall that it rests against, if any.</summary>
    private readonly record struct Find(double[] Point, double Loss, Obstacle Wall);
}
