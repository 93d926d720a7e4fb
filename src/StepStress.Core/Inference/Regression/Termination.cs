namespace StepStress.Core.Inference.Regression;

/// <summary>Why a search ended. Only the first gives an estimate.</summary>
public enum Termination
{
    Converged,

    /// <summary>The gains died out, but the steps did not.</summary>
    Levelled,

    /// <summary>It was still gaining at the edge of the parameters' range.</summary>
    RanAway,

    /// <summary>No step gained, though the derivatives promised it.</summary>
    Stalled,
    OutOfSteps,

    /// <summary>The likelihood is not finite at the start.</summary>
    NeverStarted,
}
