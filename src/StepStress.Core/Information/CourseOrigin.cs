using StepStress.Core.Numerics;

namespace StepStress.Core.Information;

/// <summary>The state from which units go through the steps that are left.</summary>
/// <param name="Step">The first of those steps.</param>
/// <param name="Hazard">The cumulative hazard that the units have survived.</param>
/// <param name="OnTest">The share of the test's units that is still on test.</param>
/// <param name="History">Σ exposure · ∇ln θ so far.</param>
/// <param name="Information">Per unit, from the failures so far.</param>
public sealed record CourseOrigin(int Step, double Time, double Exposure, double Hazard, double OnTest, SmallVector History, SymmetricMatrix Information)
{
    public static CourseOrigin Fresh { get; } = new(0, 0, 0, 0, 1, default, default);
}
