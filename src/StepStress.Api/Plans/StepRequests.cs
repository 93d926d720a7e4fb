using System.Text.Json.Serialization;
using StepStress.Api.Scenarios;
using StepStress.Core.Planning;

namespace StepStress.Api.Plans;

/// <summary>The fields that every step-stress request has.</summary>
public abstract record StepScenarioRequest : ScenarioRequest
{
    /// <summary>Units on test, from 2 to 1,000,000. A plan request may give <c>targetBoundsRatio</c> instead.</summary>
    [JsonPropertyOrder(-2)]
    public int? Units { get; init; }

    /// <summary>Units taken off test at each change of stress. Not for a geometric life.</summary>
    public WithdrawalsRequest? Withdrawals { get; init; }

    /// <summary>Exponential: take the information given that the last step is reached. Default false. With <c>ofInitialUnits</c>, two steps only.</summary>
    public bool? ConditionOnLastStep { get; init; }

    /// <summary>Geometric: take the information given a failure in both steps, as the paper does. Default true.</summary>
    public bool? ConditionOnFailures { get; init; }

    internal override StepScenarioRequest WithDefaults() =>
        (StepScenarioRequest)base.WithDefaults() with
        {
            ConditionOnLastStep = ConditionOnLastStep ?? (Life.Distribution == Distribution.Exponential ? false : null),
            ConditionOnFailures = ConditionOnFailures ?? (IsGeometric ? true : null),
        };

    /// <summary>Of a request with its defaults. Where the units are to be found, the design's are a stand-in.</summary>
    internal StepDesign ToDesign() =>
        new(
            ToScenario(Units ?? 2),
            Withdrawals?.Shares is { } shares ? new(shares, Withdrawals.OfInitialUnits is not null) : Core.Planning.Withdrawals.None,
            ConditionOnLastStep == true || ConditionOnFailures == true
        );

    /// <summary>True if a search over this many free steps can take more than some tens of milliseconds.</summary>
    internal bool HasSlowFreeSteps => LevelCount > (Life.Family.HasConstantHazard ? 6 : 2);
}

/// <summary>Progressive censoring. Give one of the two lists, with one share for each change of stress.</summary>
public sealed record WithdrawalsRequest
{
    /// <summary>Shares of the units that survive to each change, from 0 to below 1.</summary>
    public double[]? OfSurvivors { get; init; }

    /// <summary>Expected shares of the units that started, from 0, and adding up to less than 1.</summary>
    public double[]? OfInitialUnits { get; init; }

    internal double[]? Shares => OfSurvivors ?? OfInitialUnits;
}

/// <summary>Asks for the best times to change the stress.</summary>
public sealed record StepPlanRequest : StepScenarioRequest
{
    /// <summary>Which times are free, and their limits.</summary>
    public required ScheduleRequest Schedule { get; init; }

    /// <summary>Instead of <c>units</c>: each plan gets the fewest units whose <c>precision.boundsRatio</c> is no larger. Above 1, up to 1e6.</summary>
    public double? TargetBoundsRatio { get; init; }

    internal bool IsSlow =>
        Schedule.Kind == ScheduleKind.EqualSteps
            ? !Life.Family.HasConstantHazard && (LevelCount > 4 || TargetBoundsRatio is not null)
            : HasSlowFreeSteps || (LevelCount > 2 && (Schedule.MinExpectedFailures > 0 || TargetBoundsRatio is not null));

    internal override StepPlanRequest WithDefaults() =>
        (StepPlanRequest)base.WithDefaults() with
        {
            Schedule = Schedule with { MinStepDuration = Schedule.MinStepDuration ?? 0, MinExpectedFailures = Schedule.MinExpectedFailures ?? 0 },
        };

    internal StepProblem ToProblem() =>
        new(
            ToDesign(),
            new(
                Schedule.Kind,
                Schedule.EndTime ?? Schedule.MaxEndTime ?? double.PositiveInfinity,
                Schedule.MinStepDuration!.Value,
                Schedule.MinExpectedFailures!.Value
            ),
            Criteria!,
            TargetBoundsRatio
        );
}

/// <summary>The times that a plan may choose from.</summary>
public sealed record ScheduleRequest
{
    /// <summary>A geometric life takes <c>fixedEnd</c>.</summary>
    public required ScheduleKind Kind { get; init; }

    /// <summary>Required with <c>fixedEnd</c>: when the test ends, in time from 1e-30 to 1e30 (geometric: 2 to 1e12 whole cycles).</summary>
    public double? EndTime { get; init; }

    /// <summary>With <c>equalSteps</c>: the longest test allowed, in time from 1e-30 to 1e30.</summary>
    public double? MaxEndTime { get; init; }

    /// <summary>The shortest that any step may be, in time from 0 to 1e30. Default 0.</summary>
    public double? MinStepDuration { get; init; }

    /// <summary>The fewest failures that any step may expect, in units from 0 to 1,000,000. Default 0.</summary>
    public double? MinExpectedFailures { get; init; }
}

/// <summary>Asks for the figures of a step-stress plan that the caller gives.</summary>
public sealed record StepEvaluationRequest : StepScenarioRequest
{
    public StepEvaluationRequest() { }

    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    internal StepEvaluationRequest(StepScenarioRequest scenario, double[] changeTimes, double? endTime)
        : base(scenario) => (ChangeTimes, EndTime) = (changeTimes, endTime);

    /// <summary>One fewer than the levels, in time from the start of the test, from 0 to <c>endTime</c> and in order. Equal ones skip a step.</summary>
    public required double[] ChangeTimes { get; init; }

    /// <summary>When the test ends, in time from 1e-30 to 1e30. Left out, it runs to failure; a geometric life requires it.</summary>
    public double? EndTime { get; init; }

    internal Timetable Times => Timetable.OfTimes(ChangeTimes, EndTime ?? double.PositiveInfinity);

    internal override StepEvaluationRequest WithDefaults() => (StepEvaluationRequest)base.WithDefaults();
}
