using StepStress.Core.Protocols;

namespace StepStress.Core.Tests;

/// <summary>A step test whose times are still to be chosen.</summary>
internal sealed record StepTest(Scenario Scenario, Withdrawals Withdrawals)
{
    public int? StopAfterFailures { get; init; }

    public StepSpace Within(Schedule schedule) => new(schedule, Withdrawals) { StopAfterFailures = StopAfterFailures };

    public Design At(Timetable times) => StepSpace.Around(times, Withdrawals, StopAfterFailures).Given(Scenario, times);
}
