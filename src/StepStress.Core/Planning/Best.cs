using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning;

/// <summary>The answer for one criterion.</summary>
/// <param name="Plan">Null if the status is none.</param>
/// <param name="Reason">Unless the status is optimal: what the criterion improves towards, and what would help.</param>
public sealed record Best(CriterionName Criterion, PlanStatus Status, Plan? Plan, string? Reason = null)
{
    /// <summary>The criterion's loss under the guess. It is per unit, or under a budget for the whole test, and so compares plans of any kind.</summary>
    public double Loss { get; init; }
}
