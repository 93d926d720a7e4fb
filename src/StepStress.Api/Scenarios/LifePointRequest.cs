namespace StepStress.Api.Scenarios;

/// <summary>A guess of the share of units that fails by a time at a constant stress.</summary>
public sealed record LifePointRequest
{
    /// <summary>In <c>stress.unit</c>. It need not be a level of the test.</summary>
    public double? Stress { get; init; }

    /// <summary>With <c>stresses</c>, in place of <c>stress</c>: one for each.</summary>
    public double[]? Stresses { get; init; }

    /// <summary>In time, from 1e-30 to 1e30.</summary>
    public required double Time { get; init; }

    /// <summary>A share, above 0 and below 1.</summary>
    public required double FractionFailed { get; init; }

    internal double[] AllStresses => Stresses ?? [Stress!.Value];
}
