using System.Text.Json.Serialization;
using StepStress.Core.Inference;

namespace StepStress.Api.Fits.Responses;

/// <summary>One level of constant-stress results, or the whole of plain life data.</summary>
/// <param name="AtRisk">Units put on test.</param>
/// <param name="Failures">Units that failed.</param>
/// <param name="TimeOnTest">All units' time on test; null where an inspection leaves that unknown.</param>
/// <param name="MeanLife">Geometric and exponential: from this level alone, in time. Null without a failure or a time on test.</param>
/// <param name="AccelerationFactor">The fitted life at use over that at this level, without unit. Null without a stress or a life at use.</param>
public sealed record FittedLevel(int AtRisk, int Failures, double? TimeOnTest, Estimate? MeanLife, Estimate? AccelerationFactor)
{
    /// <summary>With <c>stress</c>: in its unit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull), JsonPropertyOrder(-1)]
    public double? Stress => Stresses is [var first, ..] ? first : null;

    /// <summary>With <c>stresses</c>: one for each, in its unit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull), JsonPropertyOrder(-1)]
    public double[]? Stresses { get; init; }
}
