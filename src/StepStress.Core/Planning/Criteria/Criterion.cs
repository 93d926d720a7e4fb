using StepStress.Core.Numerics;
using StepStress.Core.Planning.Models;

namespace StepStress.Core.Planning.Criteria;

/// <summary>
/// What a plan is best at. C: least variance of the log life at use, times the units. D: greatest determinant of the
/// information per unit. A: least trace of its inverse. T: greatest trace of it. AV: least variance of the reliability
/// at use. P: least chance that one of two steps sees no failure.
/// </summary>
public enum CriterionName
{
    C,
    D,
    A,
    T,
    AV,
    P,
}

/// <summary>What a criterion needs to know of a plan.</summary>
/// <param name="Information">Per unit, in the model's working parameters.</param>
/// <param name="Test">The steps, for a step-stress plan. They hold only until the test follows another plan.</param>
public readonly record struct Outcome(Symmetric Information, StepTest? Test = null);

/// <summary>Turns a plan's outcome into a loss: a number on a log scale that a search makes least.</summary>
public abstract class Criterion(CriterionName name)
{
    private static readonly List<CriterionName> Names = [.. Enum.GetValues<CriterionName>()];

    public CriterionName Name => name;

    public virtual bool NeedsInformation => true;

    /// <summary>Every criterion that applies. <paramref name="simple"/> says that the test has two steps and no withdrawals.</summary>
    public static List<Criterion> AllFor(PlanningModel model, Scenario scenario, bool simple) =>
        Names
            .FindAll(name => (name != CriterionName.AV || scenario.MissionTime is not null) && (name != CriterionName.P || simple))
            .ConvertAll(name => Of(name, model, scenario));

    public static Criterion Of(CriterionName name, PlanningModel model, Scenario scenario) =>
        name switch
        {
            CriterionName.C => new VarianceCriterion(name, model.LogLife(scenario.Quantile), 1),
            CriterionName.AV => new VarianceCriterion(name, model.Reliability(scenario.MissionTime!.Value), scenario.Units),
            CriterionName.A => new AverageVarianceCriterion(model.Parameters),
            CriterionName.D => new DeterminantCriterion(model.Parameters),
            CriterionName.T => new TraceCriterion(model.Parameters),
            _ => new NoFailureCriterion(),
        };

    /// <summary>+∞ where the plan cannot estimate what the criterion is about.</summary>
    public abstract double Loss(in Outcome outcome);

    /// <summary>The criterion's value, as the papers define it; null where it is unbounded or has no meaning.</summary>
    public abstract double? Value(double loss);

    /// <summary>best / value for a criterion to minimize, and value / best for one to maximize.</summary>
    public virtual double Efficiency(double loss, double bestLoss) => Math.Exp(bestLoss - loss);
}
