namespace StepStress.Import;

/// <summary>
/// How a file arranges its results: a row for each unit or group; the same with the inspections between which each failed;
/// a row for each read-out, with its new failures or all so far; or a column for each stress.
/// </summary>
public enum FileLayout
{
    Rows,
    Intervals,
    Readouts,
    CumulativeReadouts,
    Wide,
}
