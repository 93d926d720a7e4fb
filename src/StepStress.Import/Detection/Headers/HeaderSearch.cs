namespace StepStress.Import.Detection;

/// <summary>Finds the header among the first rows of a sheet.</summary>
internal static class HeaderSearch
{
    /// <summary>The most cells that are tried as headers, since understanding one takes far longer than reading it.</summary>
    private const int SearchedCells = 3000;

    /// <summary>The strongest row with a time column, before the results begin. Failing that, the likeliest header, or none.</summary>
    public static HeaderRow Find(Sheet sheet, FileDescription settings)
    {
        HeaderRow? best = null;
        var hasResults = false;
        var cellsLeft = SearchedCells;
        for (var row = 0; row < Math.Min(sheet.RowCount, HeaderRow.SearchedRows) && cellsLeft > 0; row++)
        {
            // Once results have begun, a later header must not hide them.
            hasResults |= best is not null && best.HasTimeIn(row) && !sheet.IsTitle(row);
            if (hasResults && best!.IsSurelyOfResults)
            {
                break;
            }

            var isOutOfPlace = (hasResults && sheet.HasNumber(row)) || (best is not null && sheet.IsUnits(row));
            if (sheet.WidthOf(row) > Sheet.MostColumns || isOutOfPlace || sheet.IsMinitabNames(row))
            {
                continue;
            }

            cellsLeft -= sheet.WidthOf(row);
            var candidate = HeaderRow.At(sheet, row, settings);
            if (candidate.HasTime && (best is null || IsBetter(sheet, candidate, best, hasResults)))
            {
                best = candidate;
                hasResults = false;
            }
        }

        return new TwoRowHeader(sheet, best ?? Likeliest(sheet, settings)).Join(settings);
    }

    /// <summary>The widest row of words among the first, if numbers follow it.</summary>
    private static HeaderRow Likeliest(Sheet sheet, FileDescription settings)
    {
        var top = Enumerable.Range(0, Math.Min(sheet.RowCount, HeaderRow.SearchedRows)).ToList();
        var width = top.Select(row => sheet.FilledCells(row).Count()).DefaultIfEmpty().Max();
        var firstFull = top.FindIndex(row => sheet.HasNumber(row) && sheet.FilledCells(row).Count() >= Math.Min(width, 3));
        var worded = top.Take(firstFull < 0 ? top.Count : firstFull).Where(row => !sheet.HasNumber(row)).ToList();
        if (worded.Count > 0)
        {
            return HeaderRow.At(sheet, worded.MaxBy(row => (sheet.FilledCells(row).Count(), row)), settings);
        }

        var columns = Math.Min(Sheet.MostColumns, top.Select(sheet.WidthOf).DefaultIfEmpty().Max());
        return new(sheet, -1, [.. Enumerable.Repeat(new Header(""), columns)], settings);
    }

    private static bool IsBetter(Sheet sheet, HeaderRow later, HeaderRow earlier, bool earlierHasResults)
    {
        if (earlierHasResults)
        {
            return later.IsSurelyOfResults && later.ResultRows > 0;
        }

        var hasResultsNext = later.Row + 1 < sheet.RowCount && later.HasTimeIn(later.Row + 1) && earlier.ResultRows == 0;
        var isAsStrong = later.Strength.CompareTo(earlier.Strength) >= 0;
        var isWordier = sheet.HasNumber(earlier.Row) && !sheet.HasNumber(later.Row);
        return hasResultsNext || isAsStrong || isWordier;
    }
}
