using System.Text.Json.Serialization;
using StepStress.Core.Inference;
using StepStress.Core.Inference.Estimates;

namespace StepStress.Api.Fits.Responses;

/// <summary>All causes together, taken as independent.</summary>
/// <param name="AtUse">The life until the first of them strikes, with <c>logWald</c> limits.</param>
public sealed record CombinedCauses(UseEstimates AtUse)
{
    /// <summary>With <c>requiredLife</c>: the stress at which that life is reached.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Estimate? AllowedStress { get; init; }
}
