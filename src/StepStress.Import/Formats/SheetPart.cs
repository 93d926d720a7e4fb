namespace StepStress.Import.Formats;

/// <summary>Cuts a block out of a sheet.</summary>
internal static class SheetPart
{
    /// <summary>The cells of the range. One that is open at the bottom keeps the titles above it.</summary>
    public static Sheet Part(this Sheet sheet, CellRange range, bool transposed, CellBudget budget)
    {
        if (!transposed && range is { FirstColumn: 0, LastColumn: CellRange.Open, LastRow: CellRange.Open })
        {
            return sheet;
        }

        var first = transposed || range.LastRow != CellRange.Open ? range.FirstRow : 1;
        bool IsInside(int row) => sheet.NumberOf(row) >= first && sheet.NumberOf(row) <= range.LastRow;
        var rows = Enumerable.Range(0, sheet.RowCount).Where(IsInside).ToList();
        int End(int row) => Math.Min(sheet.WidthOf(row) - 1, range.LastColumn) + 1;
        var part = sheet.EmptyCopy(budget, transposed ? 0 : range.FirstColumn);
        if (!transposed)
        {
            foreach (var row in rows)
            {
                part.AddRow(sheet, row, range.FirstColumn, End(row));
                part.EndRow(sheet.NumberOf(row));
            }

            return part;
        }

        var end = rows.Select(End).DefaultIfEmpty().Max();
        if (rows.Count > Sheet.MostColumns || (sheet.Delimiter is null && end >= Sheet.MostColumns))
        {
            throw Workbook.TooLarge($"has a transposed table of {Sheet.MostColumns:N0} rows or columns, or more");
        }

        part.TransposedFrom = rows.ConvertAll(sheet.NumberOf);
        for (var column = range.FirstColumn; column < end; column++)
        {
            rows.ForEach(row => part.AddCopy(sheet[row, column]));
            part.EndRow(column + 1);
        }

        return part;
    }
}
