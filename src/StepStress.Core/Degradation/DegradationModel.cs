using StepStress.Core.Protocols;

namespace StepStress.Core.Degradation;

/// <summary>
/// h(reading) = start + rate · τ^power + error, where τ is the equivalent time in use and h is the identity or the
/// logarithm (Meeker and Escobar, 1998, chapters 13 and 21).
/// </summary>
/// <param name="Use">The stresses in use, held or over time.</param>
/// <param name="KnownSlopes">One for each term; null for one to estimate.</param>
public sealed record DegradationModel(
    ReadingScale Scale,
    FailureLimit Limit,
    Profile Use,
    double?[] KnownSlopes,
    double? KnownPower = null
)
{
    /// <summary>h.</summary>
    public double Transform(double reading) => Scale == ReadingScale.Log ? Math.Log(reading) : reading;

    /// <summary>The inverse of h.</summary>
    public double Restore(double value) => Scale == ReadingScale.Log ? Math.Exp(value) : value;

    /// <summary>A unit fails when Weight · start + rate · τ^power reaches Level.</summary>
    public (double Weight, double Level) Threshold =>
        Limit switch
        {
            { Value: { } value } => (1, Transform(value)),
            { Share: { } share } => Scale == ReadingScale.Log ? (0, Math.Log(share)) : (1 - share, 0),
            _ => (0, Limit.Change!.Value),
        };
}

/// <summary>The reading at which a unit has failed. One of the three is given.</summary>
/// <param name="Change">From the unit's start, with its sign. For the linear scale only.</param>
/// <param name="Share">Of the unit's start.</param>
public sealed record FailureLimit(double? Value = null, double? Change = null, double? Share = null);
