using System.Collections;

namespace StepStress.Api.Rendering;

/// <summary>A cell of a table: text, a number, or nothing.</summary>
internal readonly record struct Figure(string? Text, double? Number)
{
    public static implicit operator Figure(string? text) => new(text, null);

    public static implicit operator Figure(double? number) => new(null, number);
}

/// <summary>A table. The first cell of a row names it.</summary>
internal sealed record Grid(string[] Headers, IEnumerable<Figure[]> Rows);

/// <summary>Builds a table column by column, so that each header stands beside the rule for its cells.</summary>
internal sealed class Columns<TRow>(IEnumerable<TRow> rows) : IEnumerable<(string Header, Func<TRow, Figure> Cell)>
{
    private readonly List<(string Header, Func<TRow, Figure> Cell)> columns = [];

    public static implicit operator Grid(Columns<TRow> table) => table.ToGrid();

    public void Add(string header, Func<TRow, Figure> cell) => columns.Add((header, cell));

    /// <summary>A column that only some answers have.</summary>
    public void Add(bool applies, string header, Func<TRow, Figure> cell) =>
        columns.AddRange(applies ? [(header, cell)] : []);

    /// <summary>A column for each entry of a list, such as the stresses.</summary>
    public void Add(IEnumerable<string> headers, Func<TRow, double[]?> cells)
    {
        foreach (var (i, header) in headers.Index())
        {
            Add(header, row => cells(row)?[i]);
        }
    }

    public IEnumerator<(string Header, Func<TRow, Figure> Cell)> GetEnumerator() => columns.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Grid ToGrid() =>
        new(
            [.. columns.Select(column => column.Header)],
            rows.Select(row => columns.Select(column => column.Cell(row)).ToArray())
        );
}
