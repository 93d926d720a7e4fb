namespace StepStress.Core.Life.Priors;

/// <summary>The prior on the life, and how a plan is to allow for it.</summary>
/// <param name="Assurance">The share of the prior in which a target for the bounds ratio must be met.</param>
public sealed record Uncertainty(Prior Prior, Aim Aim = Aim.Average, double Assurance = 0.8);
