using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>A function of the working parameters that can be held at a value by solving for one of them. Equal ones share their limits.</summary>
internal abstract record Coordinate
{
    public abstract Tangent At(in SmallVector point);

    /// <summary>The parameter to solve for; null if the coordinate depends only on those that the box fixes.</summary>
    public abstract int? SolvedFor(Box box);

    /// <summary>The point moved so that the coordinate has this value, with how the solved parameter follows the others: its gradient, and its curvature in ln σ.</summary>
    public abstract (SmallVector Point, SmallVector Follows, double Bends) Hold(in SmallVector point, double value, int solved);
}
