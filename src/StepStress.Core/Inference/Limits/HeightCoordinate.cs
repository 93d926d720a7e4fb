using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>
/// Weights · point, which serves the parameters and the line's height at any stress. The log of a quantile adds
/// <see cref="Z"/> · σ, and that of a mean life its distribution's log mean.
/// </summary>
internal sealed record HeightCoordinate(SmallVector Weights) : Coordinate
{
    /// <summary>Zeros where nothing is added.</summary>
    public SmallVector SpreadAxis { get; init; }

    public double Z { get; init; }

    public StandardDistribution? MeanOf { get; init; }

    /// <summary>The coordinate along a gradient, scaled so that parallel gradients give the same one.</summary>
    public static HeightCoordinate Along(in SmallVector gradient)
    {
        var largest = gradient[Largest(gradient)];
        var weights = default(SmallVector);
        for (var i = 0; i < SmallVector.MostEntries; i++)
        {
            weights = weights.With(i, gradient[i] / largest);
        }

        return new(weights);
    }

    public override Tangent At(in SmallVector point)
    {
        var added = Added(point);
        return new(Weights.Dot(point) + added.Value, Weights + (added.Slope * SpreadAxis));
    }

    public override int? SolvedFor(Box box)
    {
        var free = Weights;
        var unbounded = Weights;
        foreach (var side in box.Sides)
        {
            free = side.IsFixed ? free.With(side.Index, 0) : free;
            unbounded = unbounded.With(side.Index, 0);
        }

        if (free.MaxNorm < 1e-9)
        {
            return null;
        }

        return free[0] == 1 ? 0 : Largest(unbounded.MaxNorm > 1e-6 ? unbounded : free);
    }

    public override (SmallVector Point, SmallVector Follows, double Bends) Hold(in SmallVector point, double value, int solved)
    {
        var added = Added(point);
        var others = Weights.With(solved, 0);
        var moved = point.With(solved, (value - others.Dot(point) - added.Value) / Weights[solved]);
        var follows = -1 / Weights[solved] * (others + (added.Slope * SpreadAxis));
        return (moved, follows, -added.Curvature / Weights[solved]);
    }

    private static int Largest(in SmallVector weights)
    {
        var largest = 0;
        for (var i = 1; i < SmallVector.MostEntries; i++)
        {
            largest = Math.Abs(weights[i]) > Math.Abs(weights[largest]) ? i : largest;
        }

        return largest;
    }

    /// <summary>With its derivatives in ln σ.</summary>
    private Jet Added(in SmallVector point)
    {
        if (Z == 0 && MeanOf is null)
        {
            return default;
        }

        var sigma = Math.Exp(point.Dot(SpreadAxis));
        var mean = MeanOf?.LogMean(sigma) ?? default;
        var slope = sigma * (Z + mean.Slope);
        return new((Z * sigma) + mean.Value, slope, slope + (sigma * sigma * mean.Curvature));
    }
}
