using MathNet.Numerics.LinearAlgebra;

namespace StepStress.Core.Degradation;

/// <summary>
/// The parameters as the search holds them: the slopes, and then those named here. Readings are standardized, and the
/// path is written as level + gain · u, with u = (x − 1) / power and x = (E / E₀)^power. E₀ is the exposure at the
/// most advanced read-out. This Box–Cox form stays well conditioned as the power nears 0.
/// </summary>
/// <remarks>
/// A unit's gain departs from the mean by GainSd · z₁, and its level by Cross · z₁ + LevelSd · z₂, for standard normal
/// z. Those three are a Cholesky factor, so any values are allowed, and a variance of 0 is an ordinary maximum.
/// </remarks>
internal readonly struct WorkingParameters(Vector<double> point)
{
    public const int Named = 7;

    public enum Name
    {
        LogPower,
        Level,
        Gain,
        LogErrorSd,
        GainSd,
        Cross,
        LevelSd,
    }

    public double[] Slopes => point.AsArray()[..^Named];

    public double Power => Math.Exp(this[Name.LogPower]);

    public double ErrorSd => Math.Exp(this[Name.LogErrorSd]);

    public double this[Name name]
    {
        get => point[IndexOf(name)];
        set => point[IndexOf(name)] = value;
    }

    public int IndexOf(Name name) => point.Count - Named + (int)name;
}
