namespace StepStress.Import.Detection;

/// <summary>Last rows that stand apart and hold the mean or the sum of the times above them are footers without a label.</summary>
internal sealed class UnlabelledFooters(Sheet sheet, HeaderRow header, List<int> results)
{
    private const int MostFooters = 3;
    private const int FewestSummarized = 3;

    /// <summary>The last few of the results, or none.</summary>
    public List<int> Find()
    {
        var first = FirstApart();
        if (first < FewestSummarized || results.Count - first > MostFooters || header.TimeColumns is not [var column, ..])
        {
            return [];
        }

        var times = results.Take(first).Select(row => Numbers.Either(sheet[row, column])).OfType<double>().ToList();
        bool Summarizes(int row) =>
            Numbers.Either(sheet[row, column]) is { } value
            && (IsRounded(times.Average(), value) || IsRounded(times.Sum(), value))
            && !HasStatusWord(row);

        var footers = results[first..];
        var areBare = footers.Count == 1 || header.Headers.Length == 1 || footers.TrueForAll(HasOnlyTime);
        return times.Count >= FewestSummarized && areBare && footers.Exists(Summarizes) ? footers : [];
    }

    private static bool IsRounded(double exact, double shown) => Math.Abs(exact - shown) <= Math.Min(0.5, 0.002 * Math.Abs(exact));

    /// <summary>The place among the results from which the last rows stand apart; −1 if they do not.</summary>
    private int FirstApart()
    {
        var searched = Math.Min(MostFooters, results.Count);
        var first =
            results.FindLastIndex(results.Count - 1, searched, row => sheet.FollowsGap(row) || HasOnlyTime(row));
        while (first > 0 && HasOnlyTime(results[first - 1]))
        {
            first--;
        }

        return first;
    }

    private bool HasStatusWord(int row) =>
        Enumerable.Range(0, header.Headers.Length)
            .Any(column => StatusWords.OutcomeOf(sheet[row, column]) != Outcome.Unknown);

    /// <summary>True if the row has a time and nothing else, though the table has more columns.</summary>
    private bool HasOnlyTime(int row) =>
        header.Headers.Length > 1 && sheet.FilledCells(row).Count() == 1 && sheet.FilledCells(results[0]).Count() > 1;
}
