using StepStress.Core.Planning.Demonstrations;

namespace StepStress.Api.Plans.Demonstrations;

/// <summary>What the product must achieve in use. Give <c>reliability</c> with <c>time</c>, or <c>meanLife</c>, or <c>failureRate</c>.</summary>
public sealed record RequirementRequest
{
    /// <summary>The share that must survive <c>time</c>, above 0 and below 1.</summary>
    public double? Reliability { get; init; }

    /// <summary>In time, from 1e-30 to 1e30.</summary>
    public double? Time { get; init; }

    /// <summary>The least mean life, in time from 1e-30 to 1e30.</summary>
    public double? MeanLife { get; init; }

    /// <summary>Exponential: the greatest rate of failure, per unit of time. 1 FIT is 1e-9 per hour.</summary>
    public double? FailureRate { get; init; }

    internal Requirement ToRequirement() => new(Time ?? MeanLife ?? 1 / FailureRate!.Value, Reliability);
}
