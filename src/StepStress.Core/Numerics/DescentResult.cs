namespace StepStress.Core.Numerics;

/// <summary>Where a <see cref="SimplexDescent"/> ended.</summary>
/// <param name="Vanishing">True if the loss falls as some weight nears a zero that is not allowed.</param>
/// <param name="Settled">False if it ran out of rounds while still gaining.</param>
public sealed record DescentResult(double[] Weights, double Loss, bool Vanishing, bool Settled);
