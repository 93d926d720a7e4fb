namespace StepStress.Core.Numerics;

/// <summary>The L D Lᵀ factors of a <see cref="Symmetric"/> matrix. Check <see cref="IsPositive"/> before anything else.</summary>
public readonly struct Factored
{
    /// <summary>A pivot that has lost this much of its diagonal entry is mostly rounding error.</summary>
    private const double SingularPivot = 1e-11;

    private readonly double d1,
        d2,
        d3,
        l21,
        l31,
        l32;

    internal Factored(in Symmetric m)
    {
        d1 = m.XX;
        l21 = m.XY / d1;
        l31 = m.XZ / d1;
        d2 = m.YY - (l21 * m.XY);
        var cross = m.YZ - (l31 * m.XY);
        l32 = cross / d2;
        d3 = m.ZZ - (l31 * m.XZ) - (l32 * cross);
        IsPositive = Holds(d1, m.XX) && Holds(d2, m.YY) && Holds(d3, m.ZZ);

        static bool Holds(double pivot, double diagonal) => pivot > 1e-280 && pivot > SingularPivot * diagonal;
    }

    /// <summary>False for a singular or indefinite matrix.</summary>
    public bool IsPositive { get; }

    public double LogDeterminant =>
        d1 * d2 * d3 is > 1e-280 and < 1e280 and var product ? Math.Log(product) : Math.Log(d1) + Math.Log(d2) + Math.Log(d3);

    /// <summary>gᵀ M⁻¹ g, as a sum of squares.</summary>
    public double Variance(Triple g)
    {
        var y = Forward(g);
        return (y.X * y.X / d1) + (y.Y * y.Y / d2) + (y.Z * y.Z / d3);
    }

    /// <summary>M⁻¹ g.</summary>
    public Triple Solve(Triple g)
    {
        var f = Forward(g);
        var z = f.Z / d3;
        var y = (f.Y / d2) - (l32 * z);
        return new((f.X / d1) - (l21 * y) - (l31 * z), y, z);
    }

    private Triple Forward(Triple g)
    {
        var y = g.Y - (l21 * g.X);
        return new(g.X, y, g.Z - (l31 * g.X) - (l32 * y));
    }
}
