using System.Diagnostics.CodeAnalysis;
using StepStress.Core.Planning;
using StepStress.Core.Planning.Spaces;

namespace StepStress.Api.Plans.Steps;

/// <summary>Asks for the figures of a step-stress plan that the caller gives.</summary>
public sealed record StepEvaluationRequest : StepScenarioRequest
{
    public StepEvaluationRequest() { }

    [SetsRequiredMembers]
    internal StepEvaluationRequest(StepScenarioRequest scenario, double[] changeTimes)
        : base(scenario) => ChangeTimes = changeTimes;

    /// <summary>One fewer than the levels, in time from the start of the test, from 0 to <c>endTime</c> and in order. Equal ones skip a step.</summary>
    public required double[] ChangeTimes { get; init; }

    /// <summary>When the test ends, in time from 1e-30 to 1e30. Left out, it runs to failure; a geometric life requires it.</summary>
    public double? EndTime { get; init; }

    /// <summary>In place of <c>endTime</c>: the failure at which the test ends, from 1 to <c>units</c>.</summary>
    public int? StopAfterFailures { get; init; }

    internal override int? Stop => StopAfterFailures;

    internal override double? FixedEnd => EndTime;

    internal Timetable Times => Timetable.OfTimes(ChangeTimes, EndTime ?? double.PositiveInfinity);

    internal override StepEvaluationRequest WithDefaults() => (StepEvaluationRequest)base.WithDefaults();

    /// <summary>The plans with the same levels and end.</summary>
    internal PlanProblem ToRivals() => new(ToScenario(), StepSpace.Around(Times, PlannedWithdrawals, Stop), Criteria!);

    internal Design ToDesign() => StepSpace.Around(Times, PlannedWithdrawals, Stop).Given(ToScenario(), Times);
}
