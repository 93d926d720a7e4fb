using StepStress.Core.Planning.Criteria;

namespace StepStress.Core.Planning.Search;

/// <summary>One criterion under one life.</summary>
internal readonly struct BoundCriterion
{
    /// <summary>Under a budget plans differ in their units, so the loss is that of the whole test.</summary>
    private readonly double gainFromUnits;

    public BoundCriterion(DesignEvaluator evaluator, CriterionName name)
    {
        var scenario = evaluator.Scenario;
        Evaluator = evaluator;
        Criterion = evaluator.CriterionOf(name);
        gainFromUnits = scenario.Costs?.Budget is null ? 0 : Criterion.Degree * Math.Log(scenario.Units);
    }

    public DesignEvaluator Evaluator { get; }

    public Criterion Criterion { get; }

    /// <summary>Of the plan that the evaluator has taken.</summary>
    public double Loss() => Criterion.Loss(Evaluator) - gainFromUnits;

    /// <summary>Of the lead's plan. It is 0 where no plan gives an estimate, and about 1 for a plan beyond a floor or a turning point.</summary>
    public double Efficiency(DesignEvaluator lead, double bestLoss)
    {
        Evaluator.Follow(lead);
        var efficiency = double.IsFinite(bestLoss) ? Criterion.Efficiency(Loss(), bestLoss) : 0;
        return efficiency > 0 ? Math.Min(efficiency, 1.002) : 0;
    }
}
