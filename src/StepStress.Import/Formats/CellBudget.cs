namespace StepStress.Import.Formats;

/// <summary>One limit of cells and text over all sheets of a file, which a small archive can otherwise swell.</summary>
internal sealed class CellBudget
{
    public const int MostBytes = 48 * 1024 * 1024;
    private const int MostCells = 17_000_000;

    private long cells;
    private long bytes;

    /// <summary>Negative amounts give back what is no longer held.</summary>
    public void Spend(int moreCells, int moreBytes)
    {
        cells += moreCells;
        bytes += moreBytes;
        if (cells > MostCells || bytes > MostBytes)
        {
            throw Workbook.TooLarge($"holds more than {MostCells:N0} cells or {MostBytes >> 20} MB of values");
        }
    }
}
