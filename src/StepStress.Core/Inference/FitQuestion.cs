using StepStress.Core.Inference.Estimates;
using StepStress.Core.Likelihood;

namespace StepStress.Core.Inference;

/// <summary>What is asked of a test's results.</summary>
/// <param name="Models">One, or several to rank by AIC.</param>
/// <param name="Targets">Null for the stages alone.</param>
public sealed record FitQuestion(TestForm Form, ModelChoice[] Models, UseTargets? Targets, IntervalOptions Options)
{
    /// <summary>False if the methods are the default set, which leaves out those that the results cannot form.</summary>
    public bool MethodsNamed { get; init; } = true;

    /// <summary>A supposed ratio of the second step's mean life to the first's.</summary>
    public double? LifeRatio { get; init; }

    /// <summary>The name of each cause, by its number in the rows. Empty if causes are not told apart.</summary>
    public string[] Causes { get; init; } = [];

    /// <summary>The name of each group, by its number in the rows. Empty if groups are not compared.</summary>
    public string[] Groups { get; init; } = [];

    /// <summary>True if the answer lists steps or levels.</summary>
    public bool ListsStages => Form != TestForm.Profiles;
}
