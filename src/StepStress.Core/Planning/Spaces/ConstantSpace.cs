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

    /// <summary>The fewest failures that any level may expect.</summary>
    public double MinExpectedFailures { get; init; }

    internal override bool DependsOnUnits => MinExpectedFailures > 0;

    /// <summary>With any shares of the units.</summary>
    public static ConstantSpace Of(params double[] endTimes) => new(endTimes, ShareRules.Free(endTimes.Length));

    internal override ConstantSpace EndingBy(double endTime, bool stretch = false)
    {
        var factor = double.IsFinite(EndTime) ? endTime / EndTime : 1;
        var ends = Array.ConvertAll(EndTimes, end => stretch ? end * factor : Math.Min(end, endTime));
        return this with { EndTimes = ends };
    }

    internal override ConstantSpace WithoutFailureFloor() => this with { MinExpectedFailures = 0 };

    internal override ShareRules RulesFor(Design design) =>
        Shares.Expecting(MinExpectedFailures, design.Scenario, design.Protocol) ?? Shares;

    internal override Optimum[] Search(Scenario scenario, IReadOnlyList<Goal> goals, SearchContext context)
    {
        var protocol = Protocol.Constant(scenario.Levels.Conditions, EndTimes);
        var rules = Shares.Expecting(MinExpectedFailures, scenario, protocol) ?? throw TooFewFailures(scenario);
        return Allocation.Search(Objective.For(new(scenario), goals), protocol, rules, context);
    }

    private NoAnswerException TooFewFailures(Scenario scenario)
    {
        var floor = $"{MinExpectedFailures:G6} failures";
        return new($"No shares of {scenario.Units} units let every level expect {floor} by the end. Lower that floor.");
    }
}
