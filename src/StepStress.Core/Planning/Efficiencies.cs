using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning;

/// <summary>How one plan fares against a criterion's own.</summary>
public static class Efficiencies
{
    /// <summary>Of the plan that the evaluator has taken. Null against no plan.</summary>
    public static double? Against(Optimum optimum, DesignEvaluator evaluator, CriterionName name)
    {
        if (optimum.Best is not { } best)
        {
            return null;
        }

        var bound = new BoundCriterion(evaluator, name);
        return Stable.Finite(Tidy(bound.Criterion.Efficiency(bound.Loss(), best.Loss), best.EfficiencyBound ?? 1));
    }

    /// <summary>Keeps rounding, or what a proved bound leaves open, from showing a plan as better than the best.</summary>
    public static double Tidy(double efficiency, double bound = 1) => efficiency > 1 && efficiency < (1 + 1e-7) / bound ? 1 : efficiency;
}
