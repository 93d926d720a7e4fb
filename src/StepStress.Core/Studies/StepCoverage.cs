using StepStress.Core.Inference;

namespace StepStress.Core.Studies;

/// <summary>The intervals for one step's mean life.</summary>
/// <param name="Stresses">With <c>stresses</c>, in place of <c>stress</c>: one for each, in its unit.</param>
/// <param name="MeanLife">The true value, in the unit of time.</param>
/// <param name="Methods">By method; empty for a step that the test skips.</param>
public sealed record StepCoverage(
    double[]? Stresses,
    double MeanLife,
    Dictionary<IntervalMethod, MethodCoverage> Methods
)
{
    /// <summary>With <c>stress</c>: in its unit.</summary>
    public double? Stress => Stresses?[0];
}
