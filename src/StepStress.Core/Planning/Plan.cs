using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Models;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning;

/// <summary>What a plan of either kind tells about the life.</summary>
/// <param name="Criteria">The value of every criterion that applies.</param>
public sealed record PlanInformation(
    int Units,
    Dictionary<CriterionName, double?> Criteria,
    ParameterMatrix Fisher,
    ParameterMatrix? Covariance,
    Precision? Precision
)
{
    internal static PlanInformation Of(Scenario scenario, PlanningModel model, IReadOnlyList<Criterion> criteria, in Outcome outcome)
    {
        var values = new Dictionary<CriterionName, double?>(criteria.Count);
        foreach (var criterion in criteria)
        {
            values[criterion.Name] = criterion.Value(criterion.Loss(outcome));
        }

        var total = scenario.Units * outcome.Information;
        return new(
            scenario.Units,
            values,
            ParameterMatrix.Fisher(model.Parameters, total),
            ParameterMatrix.Covariance(model.Parameters, total),
            scenario.PrecisionAt(values[CriterionName.C])
        );
    }
}

/// <summary>The answer for one criterion.</summary>
/// <param name="Plan">Null if the status is none.</param>
/// <param name="Reason">Unless the status is optimal: what the criterion improves towards, and what would help.</param>
/// <param name="Efficiencies">This plan under each requested criterion, against that criterion's own plan.</param>
public sealed record Best<TPlan>(
    CriterionName Criterion,
    PlanStatus Status,
    TPlan? Plan,
    string? Reason = null,
    Dictionary<CriterionName, double?>? Efficiencies = null
)
    where TPlan : class
{
    /// <summary>The criterion's loss, which is per unit and so compares plans of any size and kind.</summary>
    public double Loss { get; init; }

    /// <summary>About how many seconds a search for this criterion alone takes.</summary>
    public double Effort { get; init; }
}

/// <summary>A result with its warnings.</summary>
public sealed record Warned<T>(T Value, List<Warning> Warnings);
