using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning;

/// <summary>How one plan fares against each criterion's own.</summary>
public static class Efficiencies
{
    /// <summary>Null against no plan.</summary>
    public static double? Against(Optimum optimum, Criterion criterion, double loss) =>
        optimum.Best is { } best ? Stable.Finite(Tidy(criterion.Efficiency(loss, best.Loss))) : null;

    /// <summary>Keeps rounding from showing a plan as better than the best.</summary>
    public static double Tidy(double efficiency) => efficiency is > 1 and < 1 + 1e-7 ? 1 : efficiency;

    internal static Dictionary<CriterionName, double?> Of(IReadOnlyList<Criterion> criteria, Optimum[] optima, Func<Criterion, double> loss)
    {
        var efficiencies = new Dictionary<CriterionName, double?>(criteria.Count);
        for (var c = 0; c < criteria.Count; c++)
        {
            efficiencies[criteria[c].Name] = Against(optima[c], criteria[c], loss(criteria[c]));
        }

        return efficiencies;
    }
}
