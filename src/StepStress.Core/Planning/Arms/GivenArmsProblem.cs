using StepStress.Core.Information;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Arms;

/// <summary>The rivals of a given plan: the same arms, with any shares of the units.</summary>
public sealed record GivenArmsProblem(Design Design, IReadOnlyList<CriterionName> Criteria) : PlanProblem(Criteria, null)
{
    public override Scenario Scenario => Design.Scenario;

    public override double EndTime =>
        Design.Protocol.EndedAtExpectedStop(Scenario.Life).Arms.Max(arm => arm.EndTime);

    internal override bool CanRunLonger => Array.TrueForAll(Design.Protocol.Arms, MayGoOn);

    public override GivenArmsProblem With(Scenario scenario) => this with { Design = Design with { Scenario = scenario } };

    /// <summary>No arm runs past the end of its profile, and only a held or repeating one can be run for longer.</summary>
    internal override GivenArmsProblem EndingBy(double endTime, bool stretch = false)
    {
        var factor = double.IsFinite(EndTime) ? endTime / EndTime : 1;
        Arm Ended(Arm arm)
        {
            var end = Design.Protocol.StopAfterFailures is null ? arm.EndTime * factor : endTime;
            return MayGoOn(arm) ? arm with { EndTime = Math.Min(end, Math.Max(arm.Profile.End, arm.EndTime)) } : arm;
        }

        return this with { Design = Design with { Protocol = new(Array.ConvertAll(Design.Protocol.Arms, Ended)) } };
    }

    protected override Optimum[] SearchPlans(IReadOnlyList<Goal> goals, SearchContext context) =>
        Allocation.Search(Objective.For(new(Scenario), goals), Design.Protocol, ShareRules.Free(Design.Shares.Length), context);

    private static bool MayGoOn(Arm arm) => arm.Profile.Repeats || !arm.Profile.Segments[^1].IsRamp;
}
