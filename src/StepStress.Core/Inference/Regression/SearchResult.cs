using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>Where a climb ended, and why.</summary>
internal readonly record struct SearchResult(SmallVector Point, Expansion Expansion, Termination End)
{
    public double Value => End == Termination.NeverStarted ? double.NegativeInfinity : Expansion.Value;

    /// <summary>
    /// True if going on would gain nothing, so that the value can be trusted, though the point may be on its way to
    /// infinity. Far below any real log-likelihood, rounding hides the gains.
    /// </summary>
    public bool IsSettled => End is Termination.Converged or Termination.Levelled && Value > -1e13;
}
