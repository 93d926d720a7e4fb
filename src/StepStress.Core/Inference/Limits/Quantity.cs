using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>Something to estimate, as a function of the working parameters.</summary>
/// <param name="At">On its <paramref name="Scale"/>.</param>
/// <param name="CoordinateAt">A coordinate whose contour touches the quantity's at a point.</param>
public sealed record Quantity(Scale Scale, Func<Vector, Tangent> At, Func<Vector, Coordinate> CoordinateAt)
{
    /// <summary>For any smooth quantity. Its coordinate is its own tangent.</summary>
    public static Quantity Of(Scale scale, Func<Vector, Tangent> at) =>
        new(scale, at, point => HeightCoordinate.Along(at(point).Gradient));

    /// <summary>1 if the coordinate at a point rises with the quantity on its scale, and −1 if it falls.</summary>
    public int DirectionAt(Vector point) => At(point).Gradient.Dot(CoordinateAt(point).At(point).Gradient) < 0 ? -1 : 1;
}
