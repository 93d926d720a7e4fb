using StepStress.Api.Uploads;

namespace StepStress.Api.Rendering;

/// <summary>The part of an upload's report that says how its file was understood.</summary>
internal static class FileSection
{
    /// <param name="counts">A sentence on what the rows gave.</param>
    public static Section Of(Reading reading, string counts)
    {
        var used = reading.Columns.Where(column => column.Value is not null);
        var rows = used.Select(Figure[] (column) => [column.Value, PlainWords.OfPath(column.Key)]);
        var unused = reading.UnusedColumns.Select(Figure[] (header) => [header, "Not used"]);
        var notes = PlainWords.Of(string.Join(' ', reading.Notes));
        return new("How the file was read", [counts, notes], new Grid(["Column", "Taken as"], rows.Concat(unused)));
    }
}
