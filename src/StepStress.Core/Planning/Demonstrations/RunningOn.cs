namespace StepStress.Core.Planning.Demonstrations;

/// <summary>Letting a test run longer after too many failures. That second chance uses up some confidence.</summary>
/// <param name="Failures">The failures that the longer test allows, in all.</param>
/// <param name="EndTime">When the longer test ends, in time from the start.</param>
/// <param name="Confidence">What is left, as a share, if a pass at either end is accepted.</param>
public sealed record RunningOn(int Failures, double EndTime, double Confidence);
