namespace StepStress.Import;

/// <summary>Units that failed, or left the test unfailed, at one time: an observation with the row that it came from.</summary>
/// <param name="Row">Among the table's rows of results, from 0.</param>
internal record struct UnitGroup(int Row, double Time, bool Failed, int Count)
{
    /// <summary>The last inspection passed; NaN if the time is exact.</summary>
    public double After { get; set; } = double.NaN;

    /// <summary>Rows under the same stresses share one array.</summary>
    public double[]? Stresses { get; set; }

    public string? Cause { get; set; }

    public string? Profile { get; set; }
}
