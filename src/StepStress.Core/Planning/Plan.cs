using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Robust;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning;

/// <summary>What every plan has, chosen or given.</summary>
/// <param name="Scenario">With the levels and units that were chosen.</param>
/// <param name="Protocol">How to run it, in whole units.</param>
/// <param name="ExpectedDuration">Until the last unit fails or the test ends; +∞ if that has no mean.</param>
public abstract record Plan(Scenario Scenario, Protocol Protocol, PlanInformation Information, double ExpectedDuration)
{
    /// <summary>This plan under each requested criterion, against the plan that is best under it and the guess.</summary>
    public Dictionary<CriterionName, double?>? Efficiencies { get; set; }

    /// <summary>Null if the guess is trusted.</summary>
    public PlanRobustness? Robustness { get; set; }

    /// <summary>Null without costs.</summary>
    public double? Cost { get; init; }

    public abstract double ExpectedFailures { get; }
}
