namespace StepStress.Core.Planning.Search;

/// <summary>A local optimum, or a limit that the criterion improves towards.</summary>
/// <param name="Design">With the levels and units that the search chose.</param>
public sealed record Candidate(Design Design, double Loss, Obstacle Obstacle = Obstacle.None)
{
    public bool IsRunnable => Obstacle is Obstacle.None or Obstacle.Unsettled;

    /// <summary>A floor under the design's efficiency among all those allowed, where one is proved.</summary>
    public double? EfficiencyBound { get; init; }
}
