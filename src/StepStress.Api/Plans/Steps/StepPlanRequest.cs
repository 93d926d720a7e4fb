using StepStress.Api.Scenarios;
using StepStress.Core.Planning;
using StepStress.Core.Planning.Spaces;

namespace StepStress.Api.Plans.Steps;

/// <summary>Asks for the best times to change the stress.</summary>
public sealed record StepPlanRequest : StepScenarioRequest
{
    /// <summary>Which times are free, and their limits.</summary>
    public required ScheduleRequest Schedule { get; init; }

    /// <summary>Instead of <c>units</c>: each plan gets the fewest units whose <c>precision.boundsRatio</c> is no larger. Above 1, up to 1e6.</summary>
    public double? TargetBoundsRatio { get; init; }

    /// <summary>Instead of <c>units</c>, with <c>costs</c>: the units and the end are chosen to fit it. The schedule's end is then the latest allowed.</summary>
    public double? Budget { get; init; }

    /// <summary>Also frees the first level, between the first and last of the levels. For one stress.</summary>
    public StepLevelPlan? OptimizeLevels { get; init; }

    internal override int StepCount => OptimizeLevels == StepLevelPlan.TwoLevel ? 2 : LevelCount;

    internal override int? Stop => Schedule.Failures;

    internal override Sizing Sizing => new(Units, TargetBoundsRatio, Budget);

    internal override double? FixedEnd => Schedule.EndTime;

    internal override StepPlanRequest WithDefaults() =>
        (StepPlanRequest)base.WithDefaults() with
        {
            Schedule = Schedule with { MinStepDuration = Schedule.MinStepDuration ?? 0, MinExpectedFailures = Schedule.MinExpectedFailures ?? 0 },
            Criteria = Criteria ?? Kind.DefaultCriteria(choosesLevels: OptimizeLevels is not null),
        };

    internal PlanProblem ToProblem()
    {
        var space = new StepSpace(Schedule.ToSchedule(), PlannedWithdrawals) { StopAfterFailures = Stop };
        var freeLevels = OptimizeLevels is null ? (int?)null : StepCount;
        return new(ToScenario(), space, Criteria!, TargetBoundsRatio) { FreeLevels = freeLevels };
    }
}
