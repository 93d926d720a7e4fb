using StepStress.Core.Numerics;

namespace StepStress.Core.Planning.Search;

/// <summary>The best value of one number, such as a level or the units, with the best plan sought anew at each value.</summary>
/// <param name="searchAt">May throw <see cref="NoAnswerException"/> where no plan meets the floors.</param>
internal sealed class OuterChoice(Func<double, Optimum> searchAt, bool whole, SearchContext context)
{
    /// <summary>A null stands for floors that cannot be met.</summary>
    private readonly Dictionary<double, Optimum?> tried = [];
    private NoAnswerException? unmet;

    /// <param name="isBumpy">True if the inner plans lie on a grid, so that the loss has many small dips.</param>
    /// <param name="endIsSingular">True if the grid's last point stands for a plan that cannot estimate the line.</param>
    /// <exception cref="NoAnswerException">No value has a plan that meets the floors.</exception>
    public Optimum Among(double[] grid, bool isBumpy, bool endIsSingular)
    {
        var valleys = ValleysOn(grid);
        if (isBumpy && !context.IsRough && valleys.Count > 0)
        {
            valleys.AddRange(ValleysOn(FinerAround(valleys.MinBy(valley => valley.Loss).At, grid)));
        }

        if (tried.Values.All(optimum => optimum is null))
        {
            throw unmet!;
        }

        var candidates = new List<Candidate>();
        foreach (var valley in valleys)
        {
            var inner = At(valley.At)!;
            var isAgainstSingular = (endIsSingular && valley.At >= grid[^1]) || (valley.Wall is { } wall && At(wall) is not null && !whole);
            candidates.Add(isAgainstSingular ? inner.Limit! with { Obstacle = Obstacle.Singular } : inner.Best ?? inner.Limit!);
        }

        var outer = Optimum.Among(candidates);
        if (outer.Best is null)
        {
            return outer;
        }

        // The other optima are those at the chosen value.
        var chosen = tried.Values.First(optimum => ReferenceEquals(optimum?.Best, outer.Best))!;
        return outer.Status == PlanStatus.Optimal ? chosen : chosen with { Status = outer.Status, Obstacle = outer.Obstacle };
    }

    private List<LocalMinimum> ValleysOn(double[] grid)
    {
        double Loss(double value) => At(value)?.Loss ?? double.PositiveInfinity;
        return LineScan.LocalMinima(Loss, grid, Array.ConvertAll(grid, Loss), whole, roughTolerance: context.IsRough ? 0.003 : null);
    }

    private double[] FinerAround(double best, double[] grid)
    {
        const int Points = 48;
        var index = Sorted.FirstAtLeast(grid, best);
        var low = grid[Math.Max(0, index - 3)];
        var high = grid[Math.Min(grid.Length - 1, index + 2)];
        var points = Enumerable.Range(0, Points + 1).Select(i => low + ((high - low) * i / Points));
        return [.. points.Select(point => whole ? Math.Round(point) : Math.Min(point, high)).Distinct()];
    }

    private Optimum? At(double value)
    {
        if (!tried.TryGetValue(value, out var optimum))
        {
            try
            {
                optimum = searchAt(value);
            }
            catch (NoAnswerException failure)
            {
                unmet ??= failure;
            }

            tried[value] = optimum;
        }

        return optimum;
    }
}
