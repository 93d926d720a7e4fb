using StepStress.Api.Pipeline;
using StepStress.Import.Formats;

namespace StepStress.Api.Uploads.Preview;

/// <summary>A sheet's cells, before anything is understood of them.</summary>
/// <param name="Name">Null for a text file.</param>
/// <param name="RowCount">The number of its last row that is not empty.</param>
/// <param name="ColumnCount">The width of its widest row.</param>
/// <param name="Cells">The first rows from A1, with up to 60 columns and 40 characters in a cell.</param>
public sealed record PreviewSheet(string? Name, int RowCount, int ColumnCount, string[][] Cells)
{
    internal const int MostSheets = 20;
    internal const int MostRows = 200;
    private const int MostColumns = 60;
    private const int LongestCell = 40;

    internal static PreviewSheet Of(Sheet sheet, int mostRows)
    {
        var rows = Enumerable.Range(0, sheet.RowCount).ToList();
        var last = rows.Select(sheet.NumberOf).LastOrDefault();
        var width = rows.Select(sheet.WidthOf).DefaultIfEmpty().Max();
        var shown = rows.Take(mostRows).ToLookup(sheet.NumberOf);
        string Text(int number, int column) =>
            shown.Contains(number) ? Wording.Shorten(sheet[shown[number].First(), column].ToString(), LongestCell) : "";
        string[] Row(int number) => [.. Enumerable.Range(0, Math.Min(width, MostColumns)).Select(i => Text(number, i))];
        var cells = Enumerable.Range(1, Math.Min(last, mostRows)).Select(Row);
        return new(sheet.Delimiter is null ? sheet.Name : null, last, width, [.. cells]);
    }
}
