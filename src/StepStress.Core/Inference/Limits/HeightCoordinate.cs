using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>
/// Weights · point, which serves the parameters and the line's height at any stress. The log of a quantile adds
/// <see cref="Z"/> · σ, and that of a mean life its distribution's log mean.
/// </summary>
internal sealed record HeightCoordinate(Vector Weights) : Coordinate
{
    /// <summary>Zeros where nothing is added.</summary>
    public Vector SpreadAxis { get; init; }

    public double Z { get; init; }

    public StandardDistribution? MeanOf { get; init; }

    /// <summary>The coordinate along a gradient, scaled so that parallel gradients give the same one.</summary>
    public static HeightCoordinate Along(Vector gradient)
    {
        var largest = gradient[Largest(gradient)];
        return new(new Vector(Array.ConvertAll(gradient.Entries.ToArray(), entry => entry / largest)));
    }

    public override Tangent At(Vector point)
    {
        var added = Added(point);
        return new(Weights.Dot(point) + added.Value, Weights.Plus(added.Slope, SpreadAxis));
    }

    public override int? SolvedFor(Box box)
    {
        if (Weights[0] == 1 && !box.Of(0).IsBounded)
        {
            return 0;
        }

        var free = Weights;
        var unbounded = Weights;
        foreach (var side in box.Sides)
        {
            free = side.IsFixed ? free.With(side.Index, 0) : free;
            unbounded = unbounded.With(side.Index, 0);
        }

        return free.MaxNorm < 1e-9 ? null : Largest(unbounded.MaxNorm > 0.05 * free.MaxNorm ? unbounded : free);
    }

    public override (Vector Point, Vector Follows, double Bends) Hold(Vector point, double value, int solved)
    {
        var added = Added(point);
        var weight = Weights[solved];
        var others = Weights.With(solved, 0);
        var moved = point.With(solved, (value - others.Dot(point) - added.Value) / weight);
        return (moved, -1 / weight * others.Plus(added.Slope, SpreadAxis), -added.Curvature / weight);
    }

    private static int Largest(Vector weights)
    {
        var largest = 0;
        for (var i = 1; i < weights.Entries.Length; i++)
        {
            largest = Math.Abs(weights[i]) > Math.Abs(weights[largest]) ? i : largest;
        }

        return largest;
    }

    /// <summary>With its derivatives in ln σ.</summary>
    private Jet Added(Vector point)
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
