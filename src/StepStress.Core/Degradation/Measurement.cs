namespace StepStress.Core.Degradation;

/// <summary>One reading of a quantity that drifts.</summary>
/// <param name="Unit">From 0. Destructive readings all have 0.</param>
/// <param name="Profile">The place of the unit's profile in the test's list.</param>
public readonly record struct Measurement(int Unit, int Profile, double Time, double Value);
