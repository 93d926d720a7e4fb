using System.Text.Json.Serialization;

namespace StepStress.Api.Degradation;

/// <summary>One measurement of the quantity that drifts.</summary>
/// <remarks>It has setters, because the serializer reads those several times as fast as init accessors.</remarks>
public sealed record ReadingRequest
{
    /// <summary>
    /// The unit's name, of up to 60 characters. If one reading has it, all need it. Without it, each reading used up
    /// its specimen.
    /// </summary>
    public string? Unit { get; set; }

    /// <summary>From the start of the unit's test: 0, or from 1e-30 to 1e30.</summary>
    [JsonRequired]
    public double Time { get; set; }

    /// <summary>As measured, up to 1e30 in size; above 0 on the log scale.</summary>
    [JsonRequired]
    public double Value { get; set; }

    /// <summary>In a constant-stress test: what the unit was aged at. A reading at time 0 may leave it out.</summary>
    public double? Stress { get; set; }

    /// <summary>With <c>stresses</c>, in place of <c>stress</c>: one for each.</summary>
    public double[]? Stresses { get; set; }

    /// <summary>With <c>profiles</c>: the name of the unit's profile. Optional if there is one, or at time 0.</summary>
    public string? Profile { get; set; }

    internal double[]? AllStresses => Stress is { } one ? [one] : Stresses;
}
