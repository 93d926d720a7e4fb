using StepStress.Core.Information;
using StepStress.Core.Planning.Search;
using StepStress.Core.Planning.Shares;

namespace StepStress.Core.Planning.Spaces;

/// <summary>
/// The protocols that a plan may choose from, and the search for the best of them. A new kind of test is a new space:
/// the criteria, priors, budgets, sample sizes and figures all work from the protocols that it finds.
/// </summary>
public abstract record DesignSpace
{
    /// <summary>The latest that a test may end; +∞ if there is no limit.</summary>
    public abstract double EndTime { get; }

    /// <summary>The failure at which a test ends, if any.</summary>
    public int? StopAfterFailures { get; init; }

    /// <summary>True if the times lie on a grid of its own, beside any inspections.</summary>
    internal virtual bool IsGridded => false;

    /// <summary>False if more time would also mean a higher stress.</summary>
    internal virtual bool CanRunLonger => true;

    /// <summary>True if the best times or shares change with the number of units.</summary>
    internal virtual bool DependsOnUnits => false;

    /// <summary>For messages: the floor that would keep every level in use.</summary>
    internal virtual string Floor => "a floor on each level's share of the units";

    /// <summary>The optimum for each goal, at the scenario's own levels and units.</summary>
    /// <exception cref="NoAnswerException">No protocol meets the floors.</exception>
    internal abstract Optimum[] Search(Scenario scenario, IReadOnlyList<Goal> goals, SearchContext context);

    /// <summary>The same with another latest end; with <paramref name="stretch"/>, earlier ends move too.</summary>
    internal abstract DesignSpace EndingBy(double endTime, bool stretch = false);

    /// <summary>The same without the floors that rest on the guessed life.</summary>
    internal virtual DesignSpace WithoutFailureFloor() => this;

    /// <summary>The rules that a design's batches must still keep once they have whole units.</summary>
    internal virtual ShareRules RulesFor(Design design) => ShareRules.Free(design.Shares.Length);
}
