namespace StepStress.Core.Planning;

/// <summary>Progressive censoring: one share for each change of stress.</summary>
/// <param name="OfInitialUnits">True if the shares are of the units that started, false if of those that survive.</param>
public sealed record Withdrawals(double[] Shares, bool OfInitialUnits)
{
    public static Withdrawals None { get; } = new([], false);

    public bool Any => Shares.AsSpan().ContainsAnyExcept(0);
}

/// <summary>A step-stress test, all but its times.</summary>
/// <param name="Conditional">Take the information given a failure in both steps (geometric), or given that the last step is reached (exponential).</param>
public sealed record StepDesign(Scenario Scenario, Withdrawals Withdrawals, bool Conditional = false)
{
    public int Steps => Scenario.Life.Stress.Count;

    /// <summary>True where the outcome is trinomial, so that criterion P applies.</summary>
    public bool IsSimple => Steps == 2 && !Withdrawals.Any;

    public StepDesign WithUnits(int units) => this with { Scenario = Scenario with { Units = units } };
}

/// <summary>
/// Which times are free. <c>equalSteps</c>: one duration, shared by all steps. <c>fixedEnd</c>: every change time,
/// before a given end. <c>runToFailure</c>: every change time, and the last step lasts until all units have failed.
/// </summary>
public enum ScheduleKind
{
    EqualSteps,
    FixedEnd,
    RunToFailure,
}

/// <summary>The times that a plan may choose from.</summary>
/// <param name="EndTime">The fixed end; with equal steps, the latest end.</param>
public sealed record Schedule(ScheduleKind Kind, double EndTime = double.PositiveInfinity, double MinStepDuration = 0, double MinExpectedFailures = 0)
{
    /// <summary>Free steps before this end, which may be +∞.</summary>
    public static Schedule EndingAt(double endTime) => new(double.IsFinite(endTime) ? ScheduleKind.FixedEnd : ScheduleKind.RunToFailure, endTime);
}
