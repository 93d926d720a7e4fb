namespace StepStress.Core.Inference.Checks;

/// <summary>What keeps an assumption from being tested.</summary>
public enum Obstacle
{
    /// <summary>Units changed their stress on test, or ramps and cycles leave no stages to compare.</summary>
    StressesChange,

    /// <summary>The parameter in which the parts might differ is not estimated.</summary>
    SpreadIsKnown,

    /// <summary>A spread for each level would trade off against the share of the units that can fail.</summary>
    LimitedFailure,

    /// <summary>Each group was tested at stresses of its own.</summary>
    GroupsFollowStress,

    /// <summary>Too few of the stages or groups have a failure.</summary>
    TooFewStages,

    /// <summary>The model to be tested has no estimate.</summary>
    NoFit,

    /// <summary>The freer model has no estimate.</summary>
    NoFreeEstimate,
}

/// <summary>The test of one assumption, or why it cannot be made.</summary>
/// <param name="Parts">The stages or groups that have no estimate of their own, if they are the obstacle.</param>
public sealed record Check(LikelihoodRatioTest? Test, Obstacle? Obstacle = null, int[]? Parts = null)
{
    public static implicit operator Check(Obstacle obstacle) => new(null, obstacle);

    /// <summary>Either log-likelihood is null if its model has no maximum.</summary>
    internal static Check Of(double? freer, double? restricted, int degreesOfFreedom) =>
        freer - restricted is { } gain
            ? new Check(LikelihoodRatioTest.Of(gain, degreesOfFreedom))
            : Checks.Obstacle.NoFreeEstimate;
}
