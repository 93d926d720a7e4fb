namespace StepStress.Api.Degradation;

/// <summary>What is known of the path from theory or an earlier test. The intervals allow for no error in it.</summary>
public sealed record KnownPathRequest
{
    /// <summary>Of log life, as in a fit; in eV under <c>arrhenius</c>. With it, one level is enough.</summary>
    public double? Slope { get; init; }

    /// <summary>With <c>stresses</c>, in place of <c>slope</c>: one for each term; null to estimate it.</summary>
    public double?[]? Slopes { get; init; }

    /// <summary>Of time, from 0.02 to 10: 1 for a steady drift, and 0.5 for diffusion.</summary>
    public double? Power { get; init; }

    internal double?[] AllSlopes => Slopes ?? [Slope];
}
