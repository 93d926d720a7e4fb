using StepStress.Api.Plans.Constant;
using StepStress.Api.Plans.Profiles;
using StepStress.Api.Plans.Steps;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Studies;

/// <summary>An evaluation request of any kind: step-stress with <c>units</c> and <c>changeTimes</c>, constant-stress with <c>allocatedUnits</c>, or <c>profiles</c>.</summary>
public sealed record SimulatedTestRequest : StepScenarioRequest
{
    /// <summary>Step-stress: one fewer than the levels, in time from the start of the test, from 0 to <c>endTime</c> and in order.</summary>
    public double[]? ChangeTimes { get; init; }

    /// <summary>Step-stress: when the test ends, in time from 1e-30 to 1e30. Left out, it runs to failure.</summary>
    public double? EndTime { get; init; }

    /// <summary>Constant-stress: the units at each level, from 0, and adding up to between 2 and 1,000,000.</summary>
    public int[]? AllocatedUnits { get; init; }

    /// <summary>Constant-stress: when the levels end, in time from 1e-30 to 1e30; one for all, or one each. Left out, they run to failure.</summary>
    public double[]? EndTimes { get; init; }

    /// <summary>In place of the levels: 1 to 100 profiles, each with its units, run side by side.</summary>
    public TestProfileRequest[]? Profiles { get; init; }

    /// <summary>In place of an end: the failure, counted over the whole test, at which it stops.</summary>
    public int? StopAfterFailures { get; init; }

    internal override int? Stop => StopAfterFailures;

    internal StepEvaluationRequest? AsSteps => ChangeTimes is null ? null : new(this, ChangeTimes) { EndTime = EndTime, StopAfterFailures = StopAfterFailures };

    internal ConstantEvaluationRequest? AsLevels =>
        AllocatedUnits is null ? null : new(this, AllocatedUnits) { EndTimes = EndTimes, StopAfterFailures = StopAfterFailures };

    internal ProfileEvaluationRequest? AsProfiles => Profiles is null ? null : new(this, Profiles) { StopAfterFailures = StopAfterFailures };

    /// <summary>The evaluation request that it stands for.</summary>
    internal ScenarioRequest AsEvaluation => (ScenarioRequest?)AsSteps ?? (ScenarioRequest?)AsLevels ?? AsProfiles!;

    internal override SimulatedTestRequest WithDefaults()
    {
        var test = (SimulatedTestRequest)base.WithDefaults();
        if (ChangeTimes is not null)
        {
            return test;
        }

        return test with
        {
            ConditionOnLastStep = null,
            EndTimes = AsLevels?.WithDefaults().EndTimes,
            Profiles = AsProfiles?.WithDefaults().Profiles,
        };
    }
}
