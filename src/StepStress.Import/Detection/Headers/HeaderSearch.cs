using StepStress.Import.Reading;

namespace StepStress.Import.Detection;

/// <summary>Finds the header among the first rows of a sheet.</summary>
internal static class HeaderSearch
{
    /// <summary>The most cells that are tried as headers, since understanding one takes far longer than reading it.</summary>
    private const int SearchedCells = 3000;

    /// <summary>The strongest row with a time column, before the results begin. Failing that, the likeliest header, or none.</summary>
    public static HeaderRow Find(Sheet sheet, FileDescription settings)
    {
        if (settings.Blocks is [{ Range: not null } or { Transposed: true } or { HasHeader: false }])
        {
            return AtTop(sheet, CellTable.FirstRowOf(sheet, settings.Block), settings);
        }

        HeaderRow? best = null;
        var hasResults = false;
        var cellsLeft = SearchedCells;
        for (var row = 0; row < Math.Min(sheet.RowCount, HeaderRow.SearchedRows) && cellsLeft > 0; row++)
        {
            // Once results have begun, a later header must not hide them.
            hasResults |= best is not null && best.HasTimeIn(row) && !sheet.IsTitle(row) && !IsUnder(sheet, best, row);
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
        bool IsWorded(int row) => !sheet.HasNumber(row) && TimeText.Either(sheet.TextOf(row)) is null;
        var worded = top.Take(firstFull < 0 ? top.Count : firstFull).Where(IsWorded).ToList();
        if (worded.Count > 0)
        {
            return HeaderRow.At(sheet, worded.MaxBy(row => (sheet.FilledCells(row).Count(), row)), settings);
        }

        return None(sheet, 0, settings);
    }

    /// <summary>A range begins with its header, unless that row is plainly a result.</summary>
    private static HeaderRow AtTop(Sheet sheet, int row, FileDescription settings)
    {
        var header = HeaderRow.At(sheet, row, settings);
        var stress = settings.Block.Values?.GetValueOrDefault("stress").ToString();
        var isOfNumbers =
            sheet.HasNumber(row) && !header.HasTime && settings.Block.Wide is null && sheet.TextOf(row) != stress;
        var isResult = settings.Columns?.Time is ['(', ..] ? header.HasTimeIn(row) : isOfNumbers;
        var hasHeader = settings.Block.HasHeader ?? !isResult;
        return hasHeader ? new TwoRowHeader(sheet, header).Join(settings) : None(sheet, row, settings);
    }

    private static HeaderRow None(Sheet sheet, int firstRow, FileDescription settings)
    {
        var rows = Enumerable.Range(firstRow, Math.Min(sheet.RowCount - firstRow, HeaderRow.SearchedRows));
        var columns = Math.Min(Sheet.MostColumns, rows.Select(sheet.WidthOf).DefaultIfEmpty().Max());
        return new(sheet, -1, [.. Enumerable.Repeat(new Header(""), columns)], settings) { LastRow = firstRow - 1 };
    }

    /// <summary>True for a row such as "Unit, 168, 500" under a lone title such as "Read point (h)".</summary>
    private static bool IsUnder(Sheet sheet, HeaderRow title, int row) =>
        row == title.Row + 1
        && title is { Strength.Columns: 1, Headers: [{ Text: "" }, ..] }
        && !sheet[row, 0].HasDigit
        && HeaderWords.Unit.Contains(Words.Plain(sheet[row, 0].ToString()));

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
