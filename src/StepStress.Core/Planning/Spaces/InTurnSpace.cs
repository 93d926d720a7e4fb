using StepStress.Core.Information;
using StepStress.Core.Planning.Search;
using StepStress.Core.Planning.Shares;
using StepStress.Core.Planning.Steps;

namespace StepStress.Core.Planning.Spaces;

/// <summary>Constant-stress tests in one chamber: a batch at each level, one after another.</summary>
/// <param name="Schedule">With a fixed end, by which the last batch must be done.</param>
public sealed record InTurnSpace(Schedule Schedule) : DesignSpace
{
    public override double EndTime => Schedule.EndTime;

    internal override InTurnSpace EndingBy(double endTime, bool stretch = false) =>
        new(Schedule with { EndTime = endTime });

    internal override Optimum[] Search(Scenario scenario, IReadOnlyList<Goal> goals, SearchContext context) =>
        [.. goals.Select(goal => new InTurnSearch(scenario, EndTime, goal, context).Search()[0])];
}
