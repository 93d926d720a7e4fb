using StepStress.Core.Information;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Arms;

/// <summary>The constant-stress plans that a request allows.</summary>
/// <param name="EndTimes">One for each level of the plan, or with free conditions one for all; +∞ to run to failure.</param>
/// <param name="MinAllocations">As many as the end times.</param>
/// <param name="Levels">If given, the levels are free between the scenario's first and last.</param>
public sealed record ConstantProblem(
    Scenario Given,
    double[] EndTimes,
    double[] MinAllocations,
    IReadOnlyList<CriterionName> Criteria,
    LevelPlan? Levels = null,
    double MiddleShare = 0.2,
    double? TargetBoundsRatio = null
) : PlanProblem(Criteria, TargetBoundsRatio)
{
    /// <summary>True if the levels run one after another, and share out the time until the latest end.</summary>
    public bool TakeTurns { get; init; }

    public override Scenario Scenario => Given;

    public override double EndTime => EndTimes.Max();

    /// <summary>The levels are evenly spaced, one for each end time.</summary>
    protected override int? ChosenLevels => Levels is null or LevelPlan.Free || LevelsAreSet ? null : EndTimes.Length;

    private bool LevelsAreSet { get; init; }

    public static int LevelCount(LevelPlan? plan, int givenLevels) =>
        plan switch
        {
            null => givenLevels,
            LevelPlan.Free => 1,
            LevelPlan.TwoLevel => 2,
            _ => 3,
        };

    public override ConstantProblem With(Scenario scenario) => this with { Given = scenario };

    internal ShareRules RulesFor(int arms) =>
        Levels switch
        {
            LevelPlan.FourTwoOne => ShareRules.FourTwoOne,
            LevelPlan.Compromise => new([MinAllocations[0], MiddleShare, MinAllocations[2]], [0, 2]),
            LevelPlan.Free => ShareRules.Free(arms),
            _ => new(MinAllocations, [.. Enumerable.Range(0, arms)]),
        };

    internal override ConstantProblem EndingBy(double endTime, bool stretch = false)
    {
        var factor = double.IsFinite(EndTime) ? endTime / EndTime : 1;
        return this with { EndTimes = Array.ConvertAll(EndTimes, end => stretch ? end * factor : Math.Min(end, endTime)) };
    }

    protected override PlanProblem WithFixedLevels(Scenario scenario) => this with { Given = scenario, LevelsAreSet = true };

    protected override Optimum[] SearchPlans(IReadOnlyList<Goal> goals, SearchContext context)
    {
        if (Levels == LevelPlan.Free)
        {
            return [.. goals.Select(goal => new FreeConditions(Scenario, EndTime, goal, context).Search())];
        }

        if (TakeTurns)
        {
            return [.. goals.Select(goal => new OneChamberSpace(Scenario, EndTime, goal, context).Search()[0])];
        }

        var protocol = Protocol.Constant(Scenario.Levels.Conditions, EndTimes);
        return Allocation.Search(Objective.For(new(Scenario), goals), protocol, RulesFor(EndTimes.Length), context);
    }
}
