namespace StepStress.Core.Inference.Limits;

/// <summary>The farthest value of a coordinate, on one side, at which the log-likelihood reaches a threshold.</summary>
/// <param name="Side">−1 for the lower limit, 1 for the upper.</param>
internal readonly record struct LimitGoal(Coordinate Coordinate, double Threshold, int Side);
