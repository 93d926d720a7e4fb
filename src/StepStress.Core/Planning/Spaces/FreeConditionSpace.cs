using StepStress.Core.Information;
using StepStress.Core.Planning.Search;
using StepStress.Core.Planning.Shares;

namespace StepStress.Core.Planning.Spaces;

/// <summary>Constant-stress tests at any conditions between the scenario's first and last, with one end.</summary>
public sealed record FreeConditionSpace(double Deadline) : DesignSpace
{
    public override double EndTime => Deadline;

    internal override FreeConditionSpace EndingBy(double endTime, bool stretch = false) => new(endTime);

    /// <summary>A condition with a tiny share is there to make every parameter estimable, so it gets a unit.</summary>
    internal override ShareRules RulesFor(Design design)
    {
        var units = design.Scenario.Units;
        var least = design.Shares.Length <= units ? 1.0 / units : 0;
        return ShareRules.AtLeast(Array.ConvertAll(design.Shares, share => share > 0 ? least : 0));
    }

    internal override Optimum[] Search(Scenario scenario, IReadOnlyList<Goal> goals, SearchContext context) =>
        [.. goals.Select(goal => new FreeConditionSearch(scenario, Deadline, goal, context).Search())];
}
