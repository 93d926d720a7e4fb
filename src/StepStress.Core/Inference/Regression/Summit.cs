using StepStress.Core.Inference.Likelihoods;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>Where a climb ended, and why.</summary>
internal readonly record struct Summit(SmallVector Point, Surface Surface, ClimbEnd End)
{
    public double Value => End == ClimbEnd.NeverStarted ? double.NegativeInfinity : Surface.Value;

    /// <summary>
    /// True if going on would gain nothing, so that the value can be trusted, though the point may be on its way to
    /// infinity. Far below any real log-likelihood, rounding hides the gains.
    /// </summary>
    public bool IsSettled => End is ClimbEnd.Converged or ClimbEnd.Levelled && Value > -1e13;
}
