namespace StepStress.Core.Numerics;

/// <summary>
/// A symmetric 3 × 3 matrix that lives on the stack. A model with two parameters puts 1 in <see cref="ZZ"/>,
/// which leaves determinants and variances as they are.
/// </summary>
public readonly record struct Symmetric(double XX, double XY, double YY, double XZ, double YZ, double ZZ)
{
    public static Symmetric Diagonal(double xx, double yy, double zz) => new(xx, 0, yy, 0, 0, zz);

    /// <summary>weight · v vᵀ.</summary>
    public static Symmetric Outer(double weight, Triple v)
    {
        var w = weight * v;
        return new(w.X * v.X, w.X * v.Y, w.Y * v.Y, w.X * v.Z, w.Y * v.Z, w.Z * v.Z);
    }

    public static Symmetric operator +(Symmetric a, Symmetric b) => new(a.XX + b.XX, a.XY + b.XY, a.YY + b.YY, a.XZ + b.XZ, a.YZ + b.YZ, a.ZZ + b.ZZ);

    public static Symmetric operator *(double f, Symmetric a) => new(f * a.XX, f * a.XY, f * a.YY, f * a.XZ, f * a.YZ, f * a.ZZ);

    /// <summary>aᵀ M b.</summary>
    public double Between(Triple a, Triple b) =>
        a.Dot(new((XX * b.X) + (XY * b.Y) + (XZ * b.Z), (XY * b.X) + (YY * b.Y) + (YZ * b.Z), (XZ * b.X) + (YZ * b.Y) + (ZZ * b.Z)));

    public Factored Factor() => new(this);
}
