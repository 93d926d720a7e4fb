namespace StepStress.Core.Life.Priors;

/// <summary>One life that may be the true one.</summary>
/// <param name="Weight">Its share of a prior; 0 for one that is only looked at as a worst case.</param>
/// <param name="Point">Its place in the unit cube of the ranges; empty for a listed alternative.</param>
public sealed record PriorPoint(LifeModel Life, double Weight, double[] Point);
