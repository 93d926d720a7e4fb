using StepStress.Core.Inference.Estimates;
using StepStress.Core.Likelihood;

namespace StepStress.Core.Inference.Groups;

/// <summary>One group's life, under the model in which groups differ only in their intercepts.</summary>
/// <param name="Estimates">Their values are null where there are only limits. Null where there is nothing.</param>
/// <param name="LifeRatio">Its life over that of the first group.</param>
public sealed record GroupFit(string Group, TestResults Results, LineEstimates? Estimates, Estimate? LifeRatio);
