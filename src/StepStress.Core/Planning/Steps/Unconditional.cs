using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning.Steps;

/// <summary>The best plans without the papers' conditioning, to show what the conditioning has done to a plan.</summary>
internal sealed class Unconditional
{
    private const double LeastUndistortedEfficiency = 0.95;

    private readonly List<CriterionName> criteria;
    private readonly Optimum[]? optima;

    public Unconditional(StepProblem conditional)
    {
        Conditional = conditional;

        // Criterion P does not look at the information, so conditioning leaves it as it is.
        criteria = [.. conditional.Criteria.Where(name => name != CriterionName.P)];
        try
        {
            var plain = conditional.With(conditional.Scenario with { Conditional = false });
            optima = criteria.Count == 0 ? [] : plain.Search(Goal.Nominal(criteria), SearchContext.Fine);
        }
        catch (NoAnswerException)
        {
            // Conditioning lowers the share withdrawn, so it can meet floors that are otherwise out of reach.
        }
    }

    public StepProblem Conditional { get; }

    /// <summary>Warns if the plan is a poor one without the conditioning, and returns its value over the unconditional one.</summary>
    public double? Review(Plan plan, CriterionName name, List<Warning> warnings)
    {
        if (name == CriterionName.P)
        {
            return plan.LastStepProbability is null ? null : 1;
        }

        if (optima?[criteria.IndexOf(name)] is not { Best: { } best } plain)
        {
            return null;
        }

        var design = Conditional.Design with { Scenario = plan.Scenario with { Conditional = false } };
        var efficiency = design.At(plan.Times) is { } same ? Efficiencies.Against(plain, same.Evaluate(), name) ?? 1 : 0;

        // A plan that hedges gives up efficiency on purpose.
        if (efficiency < LeastUndistortedEfficiency && design.Scenario.Uncertainty is null)
        {
            var times = best.Design.Times.ChangeTimes;
            warnings.Add(PlanWarnings.Distorted(name, efficiency, times, design.Scenario.Life.Law.Family.WholeCycles));
        }

        var ratio = plan.Information.Criteria[name] / best.Design.Evaluate().Value(name) ?? double.NaN;
        return plan.LastStepProbability is null ? null : Stable.Finite(ratio);
    }
}
