using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>One reading of a table: what was asked, and what has been found so far.</summary>
internal sealed class ReadingContext(Table table, FileDescription settings, TestOutline test, CancellationToken cancellation)
{
    private readonly HashSet<int> faultyRows = [];

    public Table Table => table;

    public FileDescription Settings => settings;

    public TestOutline Test => test;

    public ImportLog Log { get; } = table.Log.Copy();

    public ColumnRoles Roles { get; } = new(table, settings.Columns ?? new());

    /// <summary>Settled once the columns of numbers are known.</summary>
    public Numbers Numbers { get; set; } = Numbers.WithPoint;

    public string? FailedCode { get; set; }

    /// <summary>True once the file is seen to say which units survived.</summary>
    public bool HasOutcomes { get; set; }

    /// <summary>True while there are rows left and it is worth going on.</summary>
    /// <exception cref="OperationCanceledException">The caller has left.</exception>
    public bool Reaches(int row)
    {
        cancellation.ThrowIfCancellationRequested();
        return row < table.Count && !Log.IsFull;
    }

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    public bool IsFaulty(int row) => faultyRows.Count > 0 && faultyRows.Contains(row);

    /// <summary>A cell that cannot be read. Only a row's first fault is reported.</summary>
    public void Fault(int row, Column? column, string message)
    {
        if (faultyRows.Add(row))
        {
            Log.Refuse("file", $"{table.Place(row, column)}: {message}");
        }
    }

    /// <summary>Several columns have an equal claim, which only the field at <paramref name="path"/> can settle.</summary>
    public void RefuseAmbiguous(List<Column> rivals, string role, string path) =>
        Log.Refuse(path, $"Any of {ColumnRoles.Quote(rivals)} could be the {role} column. Name the right one in {path}.", ColumnRoles.Names(rivals));

    /// <summary>Naming the row in <c>skipRows</c> settles it, since the row is then no note.</summary>
    public void WarnOfNoteRow(NoteRow note, string predicate) => Log.Warn("skipRows", $"Row {note.Number} {predicate}", $"{note.Number}");

    /// <summary>Null, and a fault, unless the cell is a whole number from 0.</summary>
    public int? WholeNumber(int row, Column column)
    {
        var cell = column[row];
        var number = Numbers.Read(cell);
        if (number is >= 0 and <= int.MaxValue && double.IsInteger(number.Value))
        {
            return (int)number.Value;
        }

        Fault(row, column, number is { } value ? $"Must be a whole number from 0, but is {Phrase.Number(value)}." : NotNumber(cell));
        return null;
    }

    public string NotNumber(Cell cell)
    {
        if (cell.IsEmpty)
        {
            return "Is empty. Fill it in, or leave the row out with skipRows.";
        }

        var cure = Numbers.Either(cell) is null ? "Correct it, or leave the row out with skipRows." : Numbers.Hint;
        return $"{Phrase.Quote(cell.ToString())} is not a number. {cure}";
    }

    /// <summary>Such as "rows 4, 9 and 12 more".</summary>
    public string NameRows(IReadOnlyList<int> rows)
    {
        const int Named = 5;
        var numbers = string.Join(", ", rows.Take(Named).Select(table.NumberOf));
        var more = rows.Count > Named ? $" and {rows.Count - Named:N0} more" : "";
        return $"{(rows.Count == 1 ? "row" : "rows")} {numbers}{more}";
    }
}
