using System.Text.Json.Serialization;
using StepStress.Core.Inference;

namespace StepStress.Api.Fits.Responses;

/// <summary>The life-stress line and the spread. A known parameter has a standard error of 0.</summary>
/// <param name="Intercept">Of ln θ = intercept + slope · x; under <c>linearHazard</c>, of the hazard per cycle. Null if a slope is neither known nor needed.</param>
public sealed record FittedParameters(Estimate? Intercept)
{
    /// <summary>
    /// With <c>stress</c>: per unit of the transformed stress x; in eV under <c>arrhenius</c>. Null if the whole test
    /// was at the use stress.
    /// </summary>
    public Estimate? Slope => Slopes?.FirstOrDefault();

    /// <summary>With <c>stresses</c>, in place of <c>slope</c>: one for each, and last that of any interaction.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Estimate?[]? Slopes { get; init; }

    /// <summary>Weibull only; above 0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Estimate? Shape { get; init; }

    /// <summary>Lognormal: the standard deviation of the log life. Loglogistic: its scale. Above 0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Estimate? Sigma { get; init; }

    /// <summary>With <c>limitedFailure</c>: the share of the units that can fail, above 0 and up to 1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Estimate? ShareAtRisk { get; init; }
}
