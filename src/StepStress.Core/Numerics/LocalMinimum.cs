namespace StepStress.Core.Numerics;

/// <summary>A local minimum along a line.</summary>
/// <param name="Wall">The nearest point of infinite loss, if the minimum lies against one.</param>
public readonly record struct LocalMinimum(double At, double Loss, double? Wall);
