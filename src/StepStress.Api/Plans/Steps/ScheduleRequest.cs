using System.ComponentModel;
using StepStress.Core.Planning.Steps;

namespace StepStress.Api.Plans.Steps;

/// <summary>The times that a plan may choose from.</summary>
public sealed record ScheduleRequest
{
    /// <summary>A geometric life takes <c>fixedEnd</c>.</summary>
    public required ScheduleKind Kind { get; init; }

    /// <summary>Required with <c>fixedEnd</c>: when the test ends, in time from 1e-30 to 1e30 (geometric: 2 to 1e12 whole cycles).</summary>
    public double? EndTime { get; init; }

    /// <summary>With <c>equalSteps</c>: the longest test allowed, in time from 1e-30 to 1e30.</summary>
    public double? MaxEndTime { get; init; }

    /// <summary>Required with <c>untilFailures</c>: the failure at which the test ends, from 1 to <c>units</c>.</summary>
    public int? Failures { get; init; }

    /// <summary>Change times, and equal steps, are whole multiples of this time: 24 hours keeps them at one hour of the day.</summary>
    public double? ChangeEvery { get; init; }

    /// <summary>The shortest that any step may be, in time from 0 to 1e30. Default 0.</summary>
    [DefaultValue(0.0)]
    public double? MinStepDuration { get; init; }

    /// <summary>The fewest failures that any step may expect, in units from 0 to 1,000,000. Default 0.</summary>
    [DefaultValue(0.0)]
    public double? MinExpectedFailures { get; init; }

    internal Schedule ToSchedule() =>
        new(Kind, EndTime ?? MaxEndTime ?? double.PositiveInfinity, MinStepDuration ?? 0, MinExpectedFailures ?? 0) { ChangeEvery = ChangeEvery };
}
