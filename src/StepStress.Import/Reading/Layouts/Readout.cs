using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>One inspection of one sample.</summary>
/// <param name="Row">Among the table's rows of results.</param>
/// <param name="Column">The one with its failures.</param>
/// <param name="Failures">As written: new ones, or all so far.</param>
internal sealed record Readout(int Row, Column Column, double Time, double[]? Stresses, int Failures)
{
    /// <summary>The previous inspection, if the file gives it; otherwise NaN.</summary>
    public double After { get; init; } = double.NaN;

    public int? Tested { get; init; }

    public int? Passed { get; init; }

    public int Removed { get; init; }
}
