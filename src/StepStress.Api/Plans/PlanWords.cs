using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Api.Scenarios;
using StepStress.Core.Life;
using StepStress.Core.Planning.Criteria;

namespace StepStress.Api.Plans;

/// <summary>The words for a scenario that plans, running tests and studies share.</summary>
internal static class PlanWords
{
    /// <summary>What a plan is best at, to follow "for".</summary>
    public static string Aim(CriterionName? criterion) =>
        criterion switch
        {
            CriterionName.C => "the most precise life in use",
            CriterionName.AV => "the most precise reliability in use",
            CriterionName.D => "the most precise parameters together",
            CriterionName.A => "the least summed variance",
            CriterionName.T => "the most summed information",
            _ => "the best chance of failures in both steps",
        };

    /// <summary>The same, to fit a legend or a cell.</summary>
    public static string ShortAim(CriterionName? criterion) =>
        criterion switch
        {
            null => "as given",
            CriterionName.C => "life in use",
            CriterionName.AV => "reliability in use",
            CriterionName.D => "all parameters",
            CriterionName.A => "summed variance",
            CriterionName.T => "summed information",
            _ => "failures in both steps",
        };

    /// <summary>"exponential", or "Weibull with shape 2".</summary>
    public static string Law(LifeLaw law) =>
        law.Family.Spread is { } spread
            ? $"{law.Family.Name} with {spread.Name} {Labels.Number(spread.Convert(law.Sigma))}"
            : law.Family.Name;

    /// <summary>The life whose precision a plan gives: "B10 life at 55 °C".</summary>
    public static string Target(ScenarioRequest request, Labels labels) =>
        request.Quantile is { } share && !request.Life.Family.HasConstantHazard
            ? $"{Labels.BLife(share)} life {labels.InUse}"
            : $"mean life {labels.InUse}";

    public static IEnumerable<string> Assumptions(ScenarioRequest request, Labels labels, bool stepped)
    {
        yield return PlanningValues(request, labels);
        yield return $"{labels.Relation}, on test and {labels.InUse}, and no stress brings a new kind of failure.";
        if (request.Known is { } known)
        {
            yield return $"The {Labels.List(known.Select(EnumNames.Of))} will be taken as known in the analysis. "
                + "The precision does not allow for an error there.";
        }

        if (stepped)
        {
            yield return "Damage adds up as the stress changes (cumulative exposure), and a change breaks nothing.";
        }

        var recorded = request.Inspections is null ? "each failure is timed" : "failures are found at the read-outs";
        yield return $"Units fail independently, and {recorded}. The precision is that of a large sample.";
    }

    private static string PlanningValues(ScenarioRequest request, Labels labels)
    {
        var life = request.Life.ToModel(request.Setup);
        var law = life.Law;
        var hasMean = double.IsFinite(law.MeanLife(0));
        string LifeAt(Condition level)
        {
            var typical = hasMean ? law.MeanLife(life.LogScaleAt(level)) : Math.Exp(life.LogScaleAt(level));
            return $"{labels.RoughTime(typical)} at {labels.Stress(level.Stresses)}";
        }

        var levels = request.ConditionsOf(request.Setup);
        var lives = (levels.Length > StressRequest.MostLevels ? [levels[0], levels[^1]] : levels).Select(LifeAt);
        return $"Lives are {Law(law)}{(law.Family.Spread is null ? "" : " at every stress")}. "
            + $"Your guesses give a {(hasMean ? "mean" : "median")} life of {string.Join("; ", lives)}.";
    }
}
