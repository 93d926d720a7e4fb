using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>Where a search for the maximum ended, and why.</summary>
public readonly record struct SearchResult(Vector Point, Expansion Expansion, Termination End)
{
    /// <summary>A working parameter with this variance is not determined: the search stopped on rounding.</summary>
    private const double Undetermined = 1e7;

    public double Value => Expansion.Value;

    /// <summary>
    /// True if going on would gain nothing, so that the value can be trusted, though the point may be on its way to
    /// infinity. Far below any real log-likelihood, rounding hides the gains.
    /// </summary>
    public bool IsSettled => End is Termination.Converged or Termination.Levelled && Value > -1e13;

    /// <summary>True if the point can serve as an estimate.</summary>
    public bool IsMaximum
    {
        get
        {
            if (End != Termination.Converged || Expansion.Information.Factor() is not { IsPositive: true } factors)
            {
                return false;
            }

            var variances = 0.0;
            for (var i = 0; i < Expansion.Information.Size; i++)
            {
                variances += factors.Variance(Vector.Axis(i));
            }

            return variances < Undetermined;
        }
    }
}
