using System.ComponentModel;
using System.Text.Json.Serialization;

namespace StepStress.Api.Scenarios;

/// <summary>The labels that reports echo.</summary>
public abstract record LabelledRequest
{
    /// <summary>A title for reports, of up to 200 characters.</summary>
    [JsonPropertyOrder(-3)]
    public string? Name { get; init; }

    /// <summary>A label for the unit of time, of up to 60 characters. Nothing is converted: all times must be in this one unit.</summary>
    [JsonPropertyOrder(-3)]
    public string? TimeUnit { get; init; }

    /// <summary>Of the intervals and the bounds ratio, as a share from 0.5 to 0.999999. Default 0.95.</summary>
    [DefaultValue(0.95)]
    public double? Confidence { get; init; }
}
