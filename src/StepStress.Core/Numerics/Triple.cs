namespace StepStress.Core.Numerics;

/// <summary>A vector over a model's parameters: two for the life-stress line, and the spread.</summary>
public readonly record struct Triple(double X, double Y, double Z)
{
    public double this[int index] =>
        index == 0 ? X
        : index == 1 ? Y
        : Z;

    public double MaxNorm => Math.Max(Math.Abs(X), Math.Max(Math.Abs(Y), Math.Abs(Z)));

    public static Triple Axis(int index) => new(index == 0 ? 1 : 0, index == 1 ? 1 : 0, index == 2 ? 1 : 0);

    public static Triple operator +(Triple a, Triple b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Triple operator -(Triple a, Triple b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Triple operator *(double factor, Triple a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public double Dot(Triple other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}
