using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;

namespace StepStress.Core.Planning.Search;

/// <summary>Shares of the units at constant stresses: the weights share out what the least shares leave.</summary>
/// <param name="levels">The information from one unit at each level.</param>
/// <param name="open">The levels that may take more than their least share.</param>
internal sealed class AllocationSpace(Symmetric[] levels, double[] least, int[] open, CancellationToken cancellation)
    : PlanSpace(open.Length, cancellation)
{
    private readonly double spare = 1 - least.Sum() is > 1e-12 and var left ? left : 0;
    private readonly double[] shares = new double[levels.Length];

    /// <summary>The information is linear in the shares.</summary>
    protected override bool IsConvex => true;

    public static Symmetric Mix(Symmetric[] levels, ReadOnlySpan<double> shares)
    {
        var sum = default(Symmetric);
        for (var i = 0; i < levels.Length; i++)
        {
            sum += shares[i] * levels[i];
        }

        return sum;
    }

    protected override Line[] Lines() => [Pair(0, Size - 1, -4, 4, 1)];

    protected override bool Evaluate(double[] point, out Outcome outcome)
    {
        var total = point.Sum();
        least.CopyTo(shares, 0);
        for (var i = 0; i < open.Length; i++)
        {
            shares[open[i]] += spare * point[i] / total;
        }

        outcome = new(Mix(levels, shares));
        return true;
    }

    protected override Obstacle ObstacleAt(double[] point) =>
        Evaluate(point, out var outcome) && outcome.Information.Factor().IsPositive ? Obstacle.None : Obstacle.Singular;

    protected override double[] PlanAt(double[] point)
    {
        Evaluate(point, out _);
        return [.. shares];
    }
}
