namespace StepStress.Core.Planning.Robust;

/// <summary>The best plan under the guess alone, and how it fares when the guess is wrong.</summary>
public sealed record NominalDesign(Design Design, double AverageEfficiency, double WorstEfficiency);
