using StepStress.Core.Information;
using StepStress.Core.Planning.Search;
using StepStress.Core.Planning.Shares;
using StepStress.Core.Planning.Steps;

namespace StepStress.Core.Planning.Spaces;

/// <summary>Constant-stress tests in one chamber: a batch at each level, one after another.</summary>
/// <param name="Schedule">With a fixed end, by which the last batch must be done. Its floors and grid hold.</param>
public sealed record InTurnSpace(Schedule Schedule) : DesignSpace
{
    public override double EndTime => Schedule.EndTime;

    internal override bool IsGridded => Schedule.ChangeEvery is not null;

    internal override bool DependsOnUnits => Schedule.MinExpectedFailures > 0;

    internal override string Floor => "a floor on each level's expected failures";

    internal override InTurnSpace WithoutFailureFloor() => new(Schedule with { MinExpectedFailures = 0 });

    internal override ShareRules RulesFor(Design design)
    {
        var free = base.RulesFor(design);
        return free.Expecting(Schedule.MinExpectedFailures, design.Scenario, design.Protocol) ?? free;
    }

    internal override InTurnSpace EndingBy(double endTime, bool stretch = false) =>
        new(Schedule with { EndTime = endTime });

    internal override Optimum[] Search(Scenario scenario, IReadOnlyList<Goal> goals, SearchContext context) =>
        [.. goals.Select(goal => new InTurnSearch(scenario, Schedule, goal, context).Best())];
}
