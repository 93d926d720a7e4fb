using StepStress.Core.Life;

namespace StepStress.Core.Planning.Robust;

/// <summary>How a plan fares when the guess is wrong.</summary>
/// <param name="WorstCase">The life under which it is least efficient.</param>
/// <param name="MedianBoundsRatio">+∞ where it is too large for a number, as is the next.</param>
public sealed record PlanRobustness(
    double AverageEfficiency,
    double WorstEfficiency,
    LifeModel WorstCase,
    double MedianBoundsRatio,
    double WorstBoundsRatio
)
{
    /// <summary>The plan that trusts the guess; null for a plan that was given, or if there is none.</summary>
    public NominalDesign? Nominal { get; init; }
}
