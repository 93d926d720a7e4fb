using StepStress.Core.Information;
using StepStress.Core.Planning.Search;
using StepStress.Core.Planning.Shares;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Spaces;

/// <summary>Constant-stress tests: a batch at each of the scenario's levels, all at the same time.</summary>
/// <param name="EndTimes">One for each level; +∞ to run to failure.</param>
public sealed record ConstantSpace(double[] EndTimes, ShareRules Shares) : DesignSpace
{
    public override double EndTime => EndTimes.Max();

    /// <summary>With any shares of the units.</summary>
    public static ConstantSpace Of(params double[] endTimes) => new(endTimes, ShareRules.Free(endTimes.Length));

    internal override ConstantSpace EndingBy(double endTime, bool stretch = false)
    {
        var factor = double.IsFinite(EndTime) ? endTime / EndTime : 1;
        var ends = Array.ConvertAll(EndTimes, end => stretch ? end * factor : Math.Min(end, endTime));
        return this with { EndTimes = ends };
    }

    internal override ShareRules RulesFor(Design design) => Shares;

    internal override Optimum[] Search(Scenario scenario, IReadOnlyList<Goal> goals, SearchContext context)
    {
        var protocol = Protocol.Constant(scenario.Levels.Conditions, EndTimes);
        return Allocation.Search(Objective.For(new(scenario), goals), protocol, Shares, context);
    }
}
