using System.Text.Json.Serialization;
using StepStress.Api.Plans.Steps;

namespace StepStress.Api.Running;

/// <summary>A test that is running: its plan, and how far it has come.</summary>
public abstract record RunningTestRequest
{
    /// <summary>The step-stress request, with <c>units</c>, <c>uncertainty</c> and a <c>fixedEnd</c> schedule. Its first criterion is used.</summary>
    [JsonPropertyOrder(-1)]
    public required StepPlanRequest Plan { get; init; }

    /// <summary>The time on test so far, from 0 to the plan's end.</summary>
    public required double Now { get; init; }

    /// <summary>The changes already made, in time from the start of the test and in order; none if left out.</summary>
    public double[]? ChangeTimes { get; init; }
}
