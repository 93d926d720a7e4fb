namespace StepStress.Core.Planning;

/// <summary>Another local optimum of the same criterion.</summary>
/// <param name="ChangeTimes">In time from the start of the test.</param>
/// <param name="EndTime">In time from the start of the test; null for a test that runs to failure.</param>
/// <param name="Value">Of the criterion.</param>
public sealed record OtherOptimum(double[] ChangeTimes, double? EndTime, double? Value);
