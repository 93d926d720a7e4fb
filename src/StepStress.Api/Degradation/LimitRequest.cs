namespace StepStress.Api.Degradation;

/// <summary>The reading at which a unit has failed. Give one of the three.</summary>
public sealed record LimitRequest
{
    /// <summary>The reading itself, up to 1e30 in size.</summary>
    public double? Value { get; init; }

    /// <summary>From the unit's own start; below 0 for a fall. For the linear scale only.</summary>
    public double? Change { get; init; }

    /// <summary>Of the unit's own start: 0.7 for a fall to 70%, or 2 for a doubling.</summary>
    public double? Share { get; init; }
}
