namespace StepStress.Core.Inference.Regression;

/// <summary>The ways in which a likelihood can lack a maximum.</summary>
public enum NoMaximumReason
{
    NoFailure,

    /// <summary>A term never varied, or several varied together.</summary>
    Confounded,

    /// <summary>Units were seen at fewer times than the model has parameters.</summary>
    FewInspections,
    OneRampFromZero,
    FailuresAtOneEnd,
    FailureAtRest,
    NotComputable,
    SpreadVanishes,
    HazardNotPositive,
    SearchStopped,
    LifeRunsAway,
    SlopeRunsAway,
}
