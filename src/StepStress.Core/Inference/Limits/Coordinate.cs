using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>
/// A function of the working parameters that can be held at a value by solving for one of them. Equal coordinates
/// share their limits.
/// </summary>
public abstract record Coordinate
{
    public abstract Tangent At(Vector point);

    /// <summary>The parameter to solve for; null if the coordinate depends only on those that the box fixes.</summary>
    public abstract int? SolvedFor(Box box);

    /// <summary>
    /// The point moved so that the coordinate has this value, with how the solved parameter follows the others: its
    /// gradient, and its curvature in ln σ.
    /// </summary>
    public abstract (Vector Point, Vector Follows, double Bends) Hold(Vector point, double value, int solved);
}
