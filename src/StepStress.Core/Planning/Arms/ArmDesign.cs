using StepStress.Core.Information;
using StepStress.Core.Life;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Arms;

/// <summary>Arms on given profiles, such as constant stresses: a test in all but their shares of the units.</summary>
/// <param name="Arms">Their own units matter only to <see cref="StopAfterFailures"/>.</param>
public sealed record ArmDesign(Scenario Scenario, Arm[] Arms) : Design(Scenario)
{
    /// <summary>If given, all arms end at this failure.</summary>
    public int? StopAfterFailures { get; init; }

    /// <summary>True if the arms run one after another in one chamber.</summary>
    public bool TakeTurns { get; init; }

    public Protocol Protocol => new(Arms, StopAfterFailures) { TakesTurns = TakeTurns };

    public static ArmDesign AtLevels(Scenario scenario, IReadOnlyList<Condition> levels, double[] endTimes, int[]? units = null) =>
        new(scenario, [.. levels.Select((level, i) => new Arm(units?[i] ?? 0, Profile.Held(level.Stresses), endTimes[i]))]);

    public override ArmAppraiser NewAppraiser() => new(this);
}
