using StepStress.Core.Information;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Steps;

/// <summary>A step-stress test, all but its times.</summary>

public sealed record StepDesign(Scenario Scenario, Withdrawals Withdrawals) : Design(Scenario)
{
    /// <summary>If given, the test ends at this failure.</summary>
    public int? StopAfterFailures { get; init; }

    /// <summary>The number of steps that a plan gives a duration.</summary>
    public int Steps => Scenario.Levels.Count - (Scenario.SoFar?.Step ?? 0);

    public override bool IsSimple => Steps == 2 && !Withdrawals.Any && StopAfterFailures is null && Scenario.SoFar is null;

    public StepDesign WithUnits(int units) => this with { Scenario = Scenario with { Units = units } };

    public override StepAppraiser NewAppraiser() => new(this);
}
