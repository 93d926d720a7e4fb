namespace StepStress.Core.Numerics;

/// <summary>
/// Global minimization in one dimension: each local minimum that a grid brackets is refined. The loss is +∞ where a
/// point is not allowed, and the edge of such a region is called a wall.
/// </summary>
public static class LineScan
{
    /// <summary>Losses that differ by less than this are equal: it is above the noise of the quadrature.</summary>
    public static double Noise(double loss) => 2e-11 * Math.Max(1, Math.Abs(loss));

    /// <summary>Even points from <paramref name="low"/> to <paramref name="high"/>, then ever sparser ones far beyond each.</summary>
    public static List<double> Grid(double low, double high, double step, bool rough = false)
    {
        ReadOnlySpan<double> tail = rough ? [4] : [0.7, 2, 4, 8, 16, 32, 64];
        var count = (int)Math.Ceiling((high - low) / step);
        var grid = new List<double>(count + (2 * tail.Length) + 4);
        for (var i = tail.Length - 1; i >= 0; i--)
        {
            grid.Add(low - tail[i]);
        }

        for (var i = 0; i <= count; i++)
        {
            grid.Add(low + ((high - low) * i / count));
        }

        foreach (var distance in tail)
        {
            grid.Add(high + distance);
        }

        return grid;
    }

    /// <summary>The local minima of <paramref name="loss"/>, given its values on a rising grid.</summary>
    /// <param name="roughTolerance">If given, minima are refined only to this, and only if the grid shows them.</param>
    public static List<LocalMinimum> LocalMinima(
        Func<double, double> loss,
        ReadOnlySpan<double> grid,
        ReadOnlySpan<double> losses,
        bool whole = false,
        bool lookBeforeWalls = true,
        double? roughTolerance = null
    )
    {
        var looksBetween = !whole && roughTolerance is null;
        var minima = new List<LocalMinimum>(2);
        for (var i = 0; i < grid.Length; i++)
        {
            if (looksBetween && i > 0 && i + 2 < grid.Length && IsShoulder(grid.Slice(i - 1, 4), losses.Slice(i - 1, 4)))
            {
                minima.AddRange(MinimaInShoulder(loss, grid[i - 1], grid[i + 2]));
            }

            foreach (var side in (ReadOnlySpan<int>)[-1, 1])
            {
                if (lookBeforeWalls && looksBetween && RisesToAWall(grid, losses, i, side))
                {
                    minima.AddRange(BeforeWall(loss, grid[i], grid[i + side]));
                }
            }

            if (PlateauAround(losses, i) is not var (first, last))
            {
                continue;
            }

            var low = grid[Math.Max(i - 1, 0)];
            var high = grid[Math.Min(i + 1, grid.Length - 1)];
            var (at, value) = whole
                ? Minimum.RefineWhole(loss, low, high, grid[i], losses[i])
                : Minimum.Refine(loss, low, high, grid[i], losses[i], roughTolerance ?? 1e-7);
            var atAnEnd = Boundary(loss, grid, losses, first, -1, value, whole, roughTolerance)
                ?? Boundary(loss, grid, losses, last, 1, value, whole, roughTolerance);
            minima.Add(atAnEnd ?? new(at, value, null));
        }

        return minima;
    }

    /// <summary>
    /// A loss that rises towards a wall may turn down again before it. The grid's sparse tails are left out, since an
    /// infinite loss there only means that a matrix has become singular by rounding.
    /// </summary>
    private static bool RisesToAWall(ReadOnlySpan<double> grid, ReadOnlySpan<double> losses, int i, int side)
    {
        if (i == 0 || i + 1 == grid.Length || !double.IsInfinity(losses[i + side]))
        {
            return false;
        }

        return losses[i - side] < losses[i] && double.IsFinite(losses[i]) && Math.Abs(grid[i + side] - grid[i]) < 0.65;
    }

    /// <summary>The neighbouring points that tie with this one, within noise; null unless it is their lowest.</summary>
    private static (int First, int Last)? PlateauAround(ReadOnlySpan<double> losses, int i)
    {
        if (!double.IsFinite(losses[i]))
        {
            return null;
        }

        var level = losses[i] + Noise(losses[i]);
        var first = i;
        for (; first > 0 && losses[first - 1] <= level; first--)
        {
            if (losses[first - 1] <= losses[i])
            {
                return null;
            }
        }

        var last = i;
        for (; last + 1 < losses.Length && losses[last + 1] <= level; last++)
        {
            if (losses[last + 1] < losses[i])
            {
                return null;
            }
        }

        return (first, last);
    }

    /// <summary>True where a slope that keeps its sign on the grid dips so sharply that it may cross zero between two points.</summary>
    private static bool IsShoulder(ReadOnlySpan<double> at, ReadOnlySpan<double> losses)
    {
        var middle = (losses[2] - losses[1]) / (at[2] - at[1]);
        var (before, after) = ((losses[1] - losses[0]) / (at[1] - at[0]) / middle, (losses[3] - losses[2]) / (at[3] - at[2]) / middle);
        return before >= 1
            && after >= 1
            && before + after is > 5 and < double.PositiveInfinity
            && Math.Abs(losses[3] - losses[0]) > 100 * Noise(losses[0]);
    }

    /// <summary>The turning points that a finer grid shows within a shoulder.</summary>
    private static IEnumerable<LocalMinimum> MinimaInShoulder(Func<double, double> loss, double low, double high)
    {
        const int Points = 90;
        var at = new double[Points + 1];
        for (var i = 0; i <= Points; i++)
        {
            at[i] = low + ((high - low) * i / Points);
        }

        var losses = Array.ConvertAll(at, loss.Invoke);
        return Enumerable
            .Range(1, Points - 1)
            .Where(i =>
                losses[i] + Noise(losses[i]) < Math.Min(losses[..i].Max(), losses[i..].Max())
                && losses[i] < losses[i - 1]
                && losses[i] <= losses[i + 1]
            )
            .Select(i => Minimum.Refine(loss, at[i - 1], at[i + 1], at[i], losses[i]))
            .Select(found => new LocalMinimum(found.At, found.Value, null));
    }

    /// <summary>The minima between the last allowed grid point and the first that is not.</summary>
    private static List<LocalMinimum> BeforeWall(Func<double, double> loss, double inside, double outside)
    {
        // Bisection leaves a trail of allowed points that crowds towards the wall.
        var trail = new SortedList<double, double> { [inside] = loss(inside), [outside] = double.PositiveInfinity };
        bool IsAllowed(double at)
        {
            trail[at] = loss(at);
            return double.IsFinite(trail[at]);
        }

        Bisection.Narrow(IsAllowed, outside, inside, tolerance: Math.Abs(outside - inside) / 4000);
        return LocalMinima(loss, [.. trail.Keys], [.. trail.Values], lookBeforeWalls: false)
            .FindAll(minimum => Math.Abs(minimum.At - inside) > 1e-6);
    }

    /// <summary>The end of the grid, or the wall, beside a minimum, if the loss is as low there.</summary>
    private static LocalMinimum? Boundary(
        Func<double, double> loss,
        ReadOnlySpan<double> grid,
        ReadOnlySpan<double> losses,
        int edge,
        int side,
        double best,
        bool whole,
        double? roughTolerance
    )
    {
        LocalMinimum? end = new(grid[edge], losses[edge], null);
        if (edge + side >= 0 && edge + side < grid.Length)
        {
            var tolerance = whole ? 1 : 0.1 * roughTolerance ?? 1e-13 * Math.Max(1, Math.Abs(grid[edge]));
            var isWall = !double.IsFinite(losses[edge + side]);
            end = isWall ? AtWall(loss, grid[edge], losses[edge], grid[edge + side], tolerance, whole) : null;
        }

        return end?.Loss <= best + Noise(best) ? end : null;
    }

    /// <summary>The last allowed point before a wall; null if the loss clearly rises on the way there.</summary>
    private static LocalMinimum? AtWall(
        Func<double, double> loss,
        double inside,
        double value,
        double outside,
        double tolerance,
        bool whole
    )
    {
        var rises = false;
        bool IsAllowed(double at)
        {
            // Once the loss has risen, the result is known and nothing more is evaluated.
            var there = rises ? double.NaN : loss(at);
            if (!double.IsFinite(there))
            {
                return false;
            }

            rises = there > value + 1e-3;
            value = there;
            return true;
        }

        var (wall, last) = Bisection.Narrow(IsAllowed, outside, inside, tolerance, whole);
        return rises ? null : new(last, value, wall);
    }
}
