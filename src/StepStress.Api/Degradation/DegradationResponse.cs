using System.Text.Json.Serialization;
using StepStress.Api.Pipeline;
using StepStress.Api.Uploads;
using StepStress.Core.Degradation;
using StepStress.Core.Inference;
using StepStress.Core.Inference.Estimates;

namespace StepStress.Api.Degradation;

/// <summary>The life that a test's readings point to.</summary>
/// <param name="Kind">Whether units were read again and again, or each reading used up its specimen.</param>
/// <param name="Scale">That on which the readings were fitted.</param>
/// <param name="Parameters">Of the path: start + rate · τ^power, where τ is the equivalent time in use.</param>
/// <param name="AtUse">The life at the use stress, under the use profile, or without a stress as tested.</param>
/// <param name="Extrapolation">How much of the way the test has seen.</param>
/// <param name="Checks">Of the model against the readings.</param>
/// <param name="LogLikelihood">Of the readings as given, on either scale. Null if they have no error.</param>
/// <param name="Aic">Akaike's criterion; lower is better.</param>
public sealed record DegradationResponse(
    ReadingKind Kind,
    ReadingScale Scale,
    PathParameters Parameters,
    ProjectedLife AtUse,
    Extrapolation Extrapolation,
    DegradationChecks Checks,
    double? LogLikelihood,
    double? Aic
) : Response
{
    /// <summary>With <c>requiredLife</c>: the held stress at which the first of the quantiles equals it.</summary>
    public Estimate? AllowedStress { get; init; }

    /// <summary>Repeated readings: each unit, in the order in which they first appear.</summary>
    public ProjectedUnit[]? Units { get; init; }

    /// <summary>The same model on the other scale; null if the readings or the limit do not allow it.</summary>
    public OtherScale? OtherScale { get; init; }

    /// <summary>Of an upload: how the file was understood.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Reading? Reading { get; init; }
}

/// <summary><c>repeated</c>: each unit was read several times. <c>destructive</c>: each specimen once.</summary>
public enum ReadingKind
{
    Repeated,
    Destructive,
}

/// <summary>The path, on its scale. A known parameter has a standard error of 0.</summary>
/// <param name="Slopes">With <c>stresses</c>, in place of <c>slope</c>: one for each term.</param>
/// <param name="Power">Of equivalent time; above 0.</param>
/// <param name="Start">The mean of the reading at time 0, or of its natural logarithm.</param>
/// <param name="Rate">The mean change of that in the first unit of time in use.</param>
/// <param name="ErrorSd">Of a reading about its path; in destructive readings, the specimens' scatter.</param>
public sealed record PathParameters(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Estimate?[]? Slopes,
    Estimate Power,
    Estimate Start,
    Estimate Rate,
    Estimate ErrorSd
)
{
    /// <summary>
    /// With <c>stress</c>: of log life, as in a fit. A rate's activation energy is <c>power</c> times this. Null if the
    /// whole test was at the use stress.
    /// </summary>
    [JsonPropertyOrder(-1)]
    public Estimate? Slope => Slopes?.FirstOrDefault();

    /// <summary>Repeated readings: the standard deviation of the units' starts; from 0.</summary>
    public Estimate? StartSd { get; init; }

    /// <summary>Repeated readings: the standard deviation of the units' rates; from 0.</summary>
    public Estimate? RateSd { get; init; }

    /// <summary>Repeated readings: between start and rate, from −1 to 1. Null if either does not vary.</summary>
    public Estimate? Correlation { get; init; }
}

/// <summary>When the paths meet the limit in use.</summary>
/// <param name="Quantiles">In the order asked for. A life is 0 if that share starts past the limit.</param>
/// <param name="Reliability">The chance, from 0 to 1, of surviving the mission time; null without one.</param>
public sealed record ProjectedLife(QuantileEstimate[] Quantiles, Estimate? Reliability);

/// <summary>One unit's own projection.</summary>
/// <param name="Unit">Its name.</param>
/// <param name="Life">The time in use at which its own fitted path meets the limit; null if it never does.</param>
public sealed record ProjectedUnit(string Unit, double? Life);

/// <summary>How far the test went, at its most advanced read-out.</summary>
/// <param name="ShareCovered">Of the way from the start to the limit, by the mean path; above 1 past the limit.</param>
/// <param name="EquivalentTime">The time in use that ages a unit as much.</param>
public sealed record Extrapolation(double ShareCovered, double? EquivalentTime);

/// <summary>Each is null where the readings cannot give it.</summary>
/// <param name="Trend">Against no drift at all. A small p-value shows a trend.</param>
/// <param name="Path">Against a path that bends otherwise than a power of time.</param>
/// <param name="LifeStressLine">Against a bend in the life-stress line; for three or more levels of one stress.</param>
public sealed record DegradationChecks(AddedTermsTest? Trend, AddedTermsTest? Path, AddedTermsTest? LifeStressLine);

/// <summary>What the scale that was not chosen would give.</summary>
/// <param name="Scale">That scale.</param>
/// <param name="Aic">To compare with the answer's.</param>
/// <param name="Life">The first of the quantiles, in time; null if it is never reached.</param>
public sealed record OtherScale(ReadingScale Scale, double Aic, double? Life);
