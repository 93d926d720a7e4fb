namespace StepStress.Core.Planning.Outlook;

/// <summary>The chance that a two-step test sees no failure in a step, and so gives no estimate.</summary>
/// <param name="First">In the first step, from 0 to 1.</param>
/// <param name="Second">In the second step, from 0 to 1.</param>
/// <param name="Both">In both steps, from 0 to 1.</param>
/// <param name="Either">In at least one of them, from 0 to 1.</param>
public sealed record NonExistence(double First, double Second, double Both, double Either);
