using StepStress.Core.Numerics;

namespace StepStress.Core.Information;

/// <summary>How well the test will pin down the life at use that criterion C aims at.</summary>
/// <param name="LogStandardError">The large-sample standard error of the log of that life; above 0.</param>
/// <param name="BoundsRatio">Its upper confidence limit over its lower; above 1, and null if too large for a number.</param>
/// <param name="Confidence">The confidence of those limits, as a share.</param>
/// <param name="Life">That life as guessed, in time: the quantile, or for exponential and geometric lives 1 over the hazard.</param>
public sealed record Precision(double LogStandardError, double? BoundsRatio, double Confidence, double? Life)
{
    /// <summary>The lower limit that the test will give if its estimate equals that life; in time.</summary>
    public double? Lower => Life / Reach;

    /// <summary>The upper limit that it will give then; null if too large for a number.</summary>
    public double? Upper => Life * Reach is { } upper ? Stable.Finite(upper) : null;

    private double? Reach => BoundsRatio is { } ratio ? Math.Sqrt(ratio) : null;
}
