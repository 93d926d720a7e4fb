using StepStress.Core.Numerics;

namespace StepStress.Core.Planning;

/// <summary>The times of a step-stress test.</summary>
/// <param name="EndTime">+∞ for a test that runs to failure.</param>
/// <param name="Durations">Kept beside the times, because a short late step is lost in their difference.</param>
public sealed record Timetable(double[] ChangeTimes, double EndTime, double[] Durations)
{
    public static Timetable OfTimes(double[] changeTimes, double endTime) =>
        new(changeTimes, endTime, [.. changeTimes.Append(endTime).Zip(changeTimes.Prepend(0), (end, start) => end - start)]);

    /// <summary>Adds up the durations so that rounding never passes the schedule's end, nor falls short of it before a dropped step.</summary>
    public static Timetable OfDurations(double[] durations, Schedule schedule)
    {
        var fixedEnd = schedule.Kind == ScheduleKind.FixedEnd;
        var (changes, time) = (new double[durations.Length - 1], 0.0);
        for (var i = 0; i < changes.Length; i++)
        {
            time += durations[i];
            changes[i] = fixedEnd && !durations.AsSpan(i + 1).ContainsAnyExcept(0) ? schedule.EndTime : Math.Min(time, schedule.EndTime);
        }

        var end = time + durations[^1];
        return new(changes, fixedEnd || end > schedule.EndTime * (1 - 1e-14) ? schedule.EndTime : end, durations);
    }
}

/// <summary>One step of a plan. Its figures are never conditional.</summary>
/// <param name="Stress">The stress to set, in the request's unit.</param>
/// <param name="Start">When the step starts, in time from the start of the test.</param>
/// <param name="End">When it ends; null if it runs until all units have failed.</param>
/// <param name="Duration">How long it lasts, in time; 0 if it is dropped, null if it runs until all units have failed.</param>
/// <param name="ExpectedFailures">In units, from 0.</param>
/// <param name="ExpectedWithdrawals">Units taken off test at the change that ends this step; 0 for the last step.</param>
/// <param name="WithdrawShare">The share of the survivors to withdraw at that change, from 0 to below 1. Round to the nearest unit, halves down.</param>
/// <param name="NoFailureProbability">The chance, from 0 to 1, that this step sees no failure.</param>
public sealed record PlannedStep(
    double Stress,
    double Start,
    double? End,
    double? Duration,
    double ExpectedFailures,
    double ExpectedWithdrawals,
    double WithdrawShare,
    double NoFailureProbability
);

/// <summary>The chance that a two-step test sees no failure in a step, and so gives no estimate.</summary>
/// <param name="First">In the first step, from 0 to 1.</param>
/// <param name="Second">In the second step, from 0 to 1.</param>
/// <param name="Both">In both steps, from 0 to 1.</param>
/// <param name="Either">In at least one of them, from 0 to 1.</param>
public sealed record NonExistence(double First, double Second, double Both, double Either);

/// <summary>Another local optimum of the same criterion.</summary>
/// <param name="ChangeTimes">In time from the start of the test.</param>
/// <param name="EndTime">In time from the start of the test; null for a test that runs to failure.</param>
/// <param name="Value">Of the criterion.</param>
public sealed record OtherOptimum(double[] ChangeTimes, double? EndTime, double? Value);

/// <summary>A step-stress plan with its figures.</summary>
public sealed record StepPlan(
    Timetable Times,
    PlanInformation Information,
    PlannedStep[] Steps,
    double ExpectedDuration,
    NonExistence? NonExistence,
    double? LastStepProbability
)
{
    public OtherOptimum[]? OtherOptima { get; init; }

    public double? ValueOverUnconditional { get; init; }

    internal static PlannedStep[] StepsOf(StepTest test, Timetable times)
    {
        var scenario = test.Design.Scenario;
        var steps = new PlannedStep[test.Steps.Length];
        for (var i = 0; i < steps.Length; i++)
        {
            var step = test.Steps[i];
            steps[i] = new(
                scenario.Life.Stress.Levels[i],
                i == 0 ? 0 : times.ChangeTimes[i - 1],
                Stable.Finite(i < times.ChangeTimes.Length ? times.ChangeTimes[i] : times.EndTime),
                Stable.Finite(step.Duration),
                scenario.Units * step.Failing,
                step.WithdrawShare == 0 ? 0 : scenario.Units * step.OnTest * Math.Exp(-step.AddedHazard) * step.WithdrawShare,
                step.WithdrawShare,
                Math.Exp(-scenario.Units * (step.OnTest == 1 ? step.AddedHazard : Stable.Hazard(step.Failing)))
            );
        }

        return steps;
    }
}
