namespace StepStress.Core.Planning.Replanning;

/// <summary>A time of a running test, as its step and the time into that step.</summary>
internal readonly record struct Mark(int Step, double Time, double LogTime);
