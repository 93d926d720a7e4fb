using System.Text.Json.Serialization;
using StepStress.Core.Inference;
using StepStress.Core.Inference.Estimates;

namespace StepStress.Api.Fits.Responses;

/// <summary>
/// One lot, supplier or design. Groups have an intercept each, and share the slopes and the spread. Where a group has
/// no estimate, as without failures, its values are null and its likelihood limits are given all the same.
/// </summary>
/// <param name="Group">As given.</param>
/// <param name="Units">Units put on test.</param>
/// <param name="Failures">Units that failed.</param>
/// <param name="AtUse">Its life in use. Causes are ignored.</param>
/// <param name="LifeRatio">Its life over that of the first group, at any one stress.</param>
public sealed record FittedGroup(string Group, int Units, int Failures, UseEstimates? AtUse, Estimate? LifeRatio)
{
    /// <summary>With <c>requiredLife</c>: the stress that this group allows.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Estimate? AllowedStress { get; init; }
}
