using StepStress.Core.Life;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Outlook;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Arms;

/// <summary>A constant-stress plan, or one of several profiles. The information belongs to the shares; the rest to the whole units.</summary>
/// <param name="ExpectedDuration">With the arms side by side, unless the design has them take turns.</param>
public sealed record ArmPlan(
    Scenario Scenario,
    Protocol Protocol,
    PlanInformation Information,
    double ExpectedDuration,
    double ExpectedSequentialDuration,
    double[] Allocations,
    ArmOutlook[] Arms
) : Plan(Scenario, Protocol, Information, ExpectedDuration)
{
    /// <summary>Where the conditions were free: a floor under the efficiency, from the equivalence theorem.</summary>
    public double? EfficiencyBound { get; init; }

    public override double ExpectedFailures => Arms.Sum(arm => arm.ExpectedFailures);

    internal static ArmPlan Of(ArmAppraiser appraiser, double[] shares, int[] units, CriterionName? criterion, List<Warning> warnings)
    {
        var design = (ArmDesign)appraiser.Design;
        var scenario = design.Scenario;
        Arm[] arms = [.. design.Arms.Select((arm, i) => arm with { Units = units[i], Inspections = InspectionsOf(scenario, arm) })];
        ArmOutlook[] outlooks = [.. arms.Select((arm, i) => OutlookOf(scenario.Life, arm, appraiser.Arms[i].EndTime))];
        var protocol = new Protocol(arms, design.StopAfterFailures) { TakesTurns = design.TakeTurns };
        var inSequence = design.StopAfterFailures is null ? TestDuration.InSequence(scenario, arms) : double.NaN;
        var duration = TestDuration.Expected(scenario, protocol);
        var end = protocol.EndTime;

        appraiser.Take(shares);
        var plan = new ArmPlan(scenario, protocol, appraiser.Describe(), duration, inSequence, shares, outlooks)
        {
            Cost = scenario.Costs?.Of(scenario.Units, double.IsFinite(end) ? end : duration),
        };
        var places = outlooks.Select((arm, i) => (Place: (object?)design.Names?[i] ?? arm.Level!, Failures: arm.ExpectedFailures));
        PlanWarnings.AddIfThin(warnings, plan, places.Where((_, i) => units[i] > 0), criterion);
        return plan;
    }

    private static Inspections? InspectionsOf(Scenario scenario, Arm arm) =>
        scenario.Inspections is { } inspections && arm.EndTime > 0 ? new(inspections.Until(arm.EndTime)) : null;

    private static ArmOutlook OutlookOf(LifeModel life, Arm arm, double expectedEnd)
    {
        var hazard = life.Law.CumulativeHazard(new Exposure(arm.Profile, life, expectedEnd).At(expectedEnd));
        var level = arm.Profile.IsHeld ? life.Stress.At(arm.Profile.Segments[0].Stresses) : null;
        var meanLife = level is null ? null : Stable.Finite(life.Law.MeanLife(life.LogScaleAt(level)));
        var none = arm.Units == 0 ? 1 : Math.Exp(-arm.Units * hazard);
        return new(level, arm.Units, arm.EndTime, arm.Units * Stable.Chance(hazard), none, meanLife);
    }
}
