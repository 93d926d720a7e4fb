using MathNet.Numerics.LinearAlgebra;
using StepStress.Core.Numerics;

namespace StepStress.Core.Degradation;

/// <summary>
/// The inverse of the observed information, by differences of the exact gradient. Precise readings fix some
/// combinations of parameters a million times as closely as others. So the differences are taken along the principal
/// axes of the last estimate, each one standard error long, and each estimate refines the last.
/// </summary>
internal sealed class Curvature
{
    /// <summary>The step of a difference, in lengths of an axis.</summary>
    private const double Step = 3e-4;

    /// <summary>An axis of more than so many of its parameters' units is flat.</summary>
    private const double Longest = 30;

    private readonly Vector<double> units;
    private readonly (Vector<double> Vector, bool IsFlat)[] axes;

    private Curvature(Vector<double> units, (Vector<double>, bool)[] axes)
    {
        this.units = units;
        this.axes = axes;
    }

    /// <summary>Positive definite in the free parameters, whatever the curvature, so that its steps lead up.</summary>
    public Matrix<double> ForSearch => SumOfSquares(axes);

    /// <summary>Flat directions are left out. They arise where a variance is 0, and move no quantity.</summary>
    public Matrix<double> Covariance => SumOfSquares(axes.Where(axis => !axis.IsFlat));

    /// <summary>A first guess, with one axis for each free parameter.</summary>
    /// <param name="units">For each parameter, a large but sensible change.</param>
    public static Curvature Guess(Vector<double> units, IEnumerable<int> free) =>
        new(units, [.. free.Select(index => (units.MapIndexed((i, unit) => i == index ? unit / 100 : 0), false))]);

    public Curvature RefinedAt(QuasiNewton.Function function, Vector<double> point)
    {
        var basis = Matrix<double>.Build.DenseOfColumnVectors(axes.Select(axis => axis.Vector));
        Vector<double> Fall(Vector<double> axis) =>
            (function(point - (Step * axis)).Gradient - function(point + (Step * axis)).Gradient) / (2 * Step);

        var information = basis.TransposeThisAndMultiply(
            Matrix<double>.Build.DenseOfColumnVectors(axes.Select(axis => Fall(axis.Vector)))
        );
        information = (information + information.Transpose()).Map(entry => double.IsFinite(entry) ? entry / 2 : 0);
        var decomposition = information.Evd(Symmetricity.Symmetric);
        (Vector<double>, bool) Scaled(Vector<double> direction, double value)
        {
            var longest = Longest / direction.PointwiseDivide(units).InfinityNorm();
            var length = 1 / Math.Sqrt(Math.Abs(value));
            return (Math.Min(length, longest) * direction, value <= 0 || length > longest);
        }

        var directions = (basis * decomposition.EigenVectors).EnumerateColumns();
        return new(units, [.. directions.Zip(decomposition.D.Diagonal(), Scaled)]);
    }

    /// <summary>False if the likelihood is flat, or not at a maximum, in a direction that moves a parameter.</summary>
    public bool Determines(int parameter) =>
        axes.Where(axis => axis.IsFlat)
            .Select(axis => axis.Vector.PointwiseDivide(units))
            .All(moves => Math.Abs(moves[parameter]) < 0.05 * moves.InfinityNorm());

    private Matrix<double> SumOfSquares(IEnumerable<(Vector<double> Vector, bool)> some) =>
        some.Aggregate(
            Matrix<double>.Build.Dense(units.Count, units.Count),
            (sum, axis) => sum + axis.Vector.OuterProduct(axis.Vector)
        );
}
