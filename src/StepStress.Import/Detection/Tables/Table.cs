namespace StepStress.Import.Detection;

/// <summary>The rows of results in a sheet, by column.</summary>
internal sealed class Table
{
    /// <summary>Every column is looked through, however few of its cells are filled.</summary>
    private const long MostCells = 20_000_000;

    private readonly List<int> rows;

    public Table(Sheet sheet, HeaderRow header, FileDescription settings, ImportLog log, CancellationToken cancellation)
    {
        if (sheet.RowCount > Sheet.MostRows)
        {
            throw Sheet.TooManyRows();
        }

        var classifier = new RowClassifier(sheet, header, settings, log);
        classifier.Sort(cancellation);
        rows = classifier.Results;
        if (rows.Count > TestOutline.MostRows)
        {
            throw Sheet.TooManyRows();
        }

        Sheet = sheet;
        Log = log;
        NoteRows = classifier.NoteRows;
        Facts = new(NoteRows);
        HeaderNumber = header.Row < 0 ? 0 : sheet.NumberOf(header.Row);
        if (rows.Count == 0)
        {
            RefuseSideways();
        }

        var width = Width(header.Headers.Length);
        if ((long)width * rows.Count > MostCells)
        {
            throw ImportException.TooLarge($"The table spans {rows.Count:N0} rows and {width:N0} columns. Remove the columns that are not needed.");
        }

        Columns =
        [
            .. Enumerable.Range(0, width).Select(index => new Column(sheet, rows, index, header.Headers.ElementAtOrDefault(index) ?? new(""))),
        ];
        Columns.RemoveAll(column => column.Header.Text == "" && column.Shape == Shape.Empty);
    }

    public Sheet Sheet { get; }

    /// <summary>What was found in opening the file.</summary>
    public ImportLog Log { get; }

    /// <summary>From 1; 0 if there is no header.</summary>
    public int HeaderNumber { get; }

    public List<Column> Columns { get; }

    public List<NoteRow> NoteRows { get; }

    public TitleFacts Facts { get; }

    /// <summary>The file's table of the test's steps, if it has one.</summary>
    public Table? Schedule { get; set; }

    public int Count => rows.Count;

    /// <summary>The row's number as a spreadsheet shows it.</summary>
    public int NumberOf(int row) => Sheet.NumberOf(rows[row]);

    /// <summary>Where a cell is, for a message.</summary>
    public string Place(int row, Column? column) =>
        column is null ? $"Row {NumberOf(row)}" : $"Row {NumberOf(row)}, column {Column.Letter(column.Index)} ({Phrase.Shorten(column.Name)})";

    /// <summary>With a column for each unit, some row passes for a header over no results.</summary>
    private void RefuseSideways()
    {
        const int FewestTimes = 3;
        var considered = NoteRows.Select(note => note.Number).Append(HeaderNumber).ToHashSet();
        for (var row = 0; row < Math.Min(Sheet.RowCount, HeaderRow.SearchedRows); row++)
        {
            var hasTimes = Sheet.FilledCells(row).Skip(1).Count(cell => cell.ShapeOf() == Shape.Number) >= FewestTimes;
            if (hasTimes && considered.Contains(Sheet.NumberOf(row)) && new Header(Sheet[row, 0].ToString()).Topic == Topic.Time)
            {
                Log.Refuse("file", $"Row {Sheet.NumberOf(row)} seems to hold the times side by side. Transpose the table, so that each unit has a row.");
                return;
            }
        }
    }

    private int Width(int headerWidth)
    {
        var width = headerWidth;
        foreach (var row in rows)
        {
            if (Sheet.WidthOf(row) <= width)
            {
                continue;
            }

            if (Sheet.Delimiter is null)
            {
                width = Sheet.WidthOf(row);
            }
            else if (Enumerable.Range(width, Sheet.WidthOf(row) - width).Any(column => !Sheet[row, column].IsEmpty))
            {
                // An unquoted 1,5 moves every later cell along, and so do row names without a header.
                Log.Refuse(
                    "file",
                    $"Row {Sheet.NumberOf(row)} has {Sheet.WidthOf(row)} cells, but the header has {width}. Give every column a header, and put quotes around any number or text that holds the delimiter."
                );
                break;
            }
        }

        return width;
    }
}
