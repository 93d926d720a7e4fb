namespace StepStress.Import.Detection;

/// <summary>A row of a sheet read as the header.</summary>
internal sealed class HeaderRow
{
    /// <summary>A header is looked for among this many rows that are not empty.</summary>
    public const int SearchedRows = 60;

    private readonly Sheet sheet;
    private readonly bool timeIsNamed;
    private readonly int[] readouts;
    private readonly Dictionary<string, StatusMeaning> meanings;

    public HeaderRow(Sheet sheet, int row, Header[] headers, FileDescription settings)
    {
        this.sheet = sheet;
        Row = row;
        LastRow = row;
        Headers = headers;

        // While the header is still being looked for, a column's letter would fit any row.
        var isPlaced = settings.Blocks is [{ Range: not null }];
        bool IsNamed(string name, Header header, int i) =>
            name != ""
                && (IsSame(name, header.Text) || ((isPlaced || header.Text == "") && IsSame(name, sheet.NameOf(i))));
        int[] Named(params IEnumerable<string> names) =>
            Where((header, i) => names.Any(name => IsNamed(name, header, i)));
        var named = settings.Columns?.Time ?? "";
        var namedColumns = Named(named);
        timeIsNamed = namedColumns.Length > 0;
        var given = settings.Blocks?[0].Wide?.Select(column => column.Column);
        var wide =
            given is null ? WideColumns(settings.Layout is FileLayout.Wide or FileLayout.PassFail) : Named(given);
        (readouts, meanings) = (wide.Length > 1 ? wide : [], settings.StatusMeanings ?? []);
        int[] found = Where((header, _) => header.Topic is Topic.Time or Topic.Start or Topic.After);
        HasTime = timeIsNamed || (named == "" && (wide.Length > 0 || Has(Topic.Time)));
        TimeColumns = [.. namedColumns.Union(found).Union(Has(Topic.Time) || timeIsNamed ? [] : wide)];
    }

    /// <summary>Among the sheet's rows that are not empty; −1 if the file has no header.</summary>
    public int Row { get; }

    /// <summary>The last row of the header, which may be one of units.</summary>
    public int LastRow { get; init; }

    /// <summary>The header's row, or else the first of results.</summary>
    public int FirstRow => Row < 0 ? LastRow + 1 : Row;

    public Header[] Headers { get; }

    public bool HasTime { get; }

    /// <summary>The columns in which a row of results has a time.</summary>
    public int[] TimeColumns { get; }

    /// <summary>How much the row looks like a header.</summary>
    public (int Topics, int Columns) Strength =>
        (
            Headers.Select(header => header.Topic).Where(topic => topic != Topic.Unknown).Distinct().Count(),
            Headers.Count(header => header.Text != "")
        );

    public bool MentionsOutcomes =>
        Has(Topic.Status) || Has(Topic.Failure) || Has(Topic.Survival) || Has(Topic.Cause)
            || Headers.Any(header => header.MentionsFailure);

    /// <summary>True for a table of the test's steps, which has times but no units.</summary>
    public bool IsSchedule =>
        Has(Topic.Step)
        && !MentionsOutcomes
        && !Has(Topic.Unit)
        && !Has(Topic.Count)
        && NumbersItsRows(Array.FindIndex(Headers, header => header.Topic == Topic.Step));

    /// <summary>How many of the sheet's first rows under it have a time.</summary>
    public int ResultRows => HasTime ? RowsAfter(Row).Count(HasTimeIn) : 0;

    /// <summary>The first rows under the header, which stand for the rest.</summary>
    public IEnumerable<int> TopRows => RowsAfter(LastRow);

    public bool IsSurelyOfResults =>
        !IsSchedule && (
            timeIsNamed || MentionsOutcomes
                || Headers.Any(header => header is { Topic: Topic.Time, Rank: >= Header.Sure })
        );

    public static HeaderRow At(Sheet sheet, int row, FileDescription settings) =>
        new(
            sheet,
            row,
            [.. Enumerable.Range(0, Math.Min(sheet.WidthOf(row), Sheet.MostColumns)).Select(column => new Header(sheet[row, column].ToString()))],
            settings
        );

    public bool Has(Topic topic) => Array.Exists(Headers, header => header.Topic == topic);

    public bool HasTimeIn(int row) =>
        TimeColumns.Any(column =>
            sheet[row, column].ShapeOf() is not (Shape.Empty or Shape.Text or Shape.Stress)
            || (readouts.Contains(column) && IsStatus(sheet[row, column]))
        );

    private static bool IsSame(string name, string header) =>
        name.Trim().Equals(header, StringComparison.OrdinalIgnoreCase);

    private bool IsStatus(Cell cell) =>
        !cell.IsEmpty && (StatusWords.IsStatus(cell) || meanings.ContainsKey(cell.ToString()));

    private IEnumerable<int> RowsAfter(int row) => Enumerable.Range(row + 1, Math.Min(SearchedRows, sheet.RowCount - row - 1));

    private int[] Where(Func<Header, int, bool> holds) => [.. Enumerable.Range(0, Headers.Length).Where(index => holds(Headers[index], index))];

    /// <summary>Columns headed by stresses or by read-out times, if there are several.</summary>
    private int[] WideColumns(bool isWide)
    {
        var numbered = Where((header, _) => Numbers.Either(header.Text) is not null);
        var levels = Where((header, _) => header.Levels.Count > 0);
        var points = Where((header, _) => header.TimePoint is not null);
        var namesUnits = Headers.Any(header => header.Topic == Topic.Unit && !header.Text.Any(char.IsAsciiDigit));
        if (isWide || (namesUnits && numbered.Length > 1 && !Has(Topic.Time)))
        {
            return [.. levels.Union(points).Union(numbered)];
        }

        var dimensions = levels.Select(index => Headers[index].Levels[0].Unit).Distinct().Count();
        if (levels.Length > 1 && dimensions == 1 && numbered.Length == 0)
        {
            return levels;
        }

        return points.Length > 1 ? points : [];
    }

    private bool NumbersItsRows(int column)
    {
        var steps = RowsAfter(Row).Select(row => Numbers.Either(sheet[row, column]));
        var run = steps.TakeWhile(step => step is not null).ToList();
        return run.Count > 0 && run.Index().All(step => step.Item == step.Index + 1);
    }
}
