namespace StepStress.Import.Detection;

/// <summary>Opens a table of the test's steps that a file keeps beside its results.</summary>
internal static class Schedules
{
    private static readonly FileDescription NoSettings = new();

    /// <summary>Null if there is none above the results.</summary>
    public static Table? Above(Sheet sheet, HeaderRow results, CancellationToken cancellation)
    {
        for (var row = 0; row < results.Row - 2; row++)
        {
            if (sheet.FilledCells(row).Count() is > 1 and < 20 && HeaderRow.At(sheet, row, NoSettings) is { IsSchedule: true } header)
            {
                return Under(sheet, header, cancellation);
            }
        }

        return null;
    }

    /// <summary>The header's own rows, down to the first without a step's number.</summary>
    public static Table Under(Sheet sheet, HeaderRow header, CancellationToken cancellation)
    {
        var step = Array.FindIndex(header.Headers, title => title.Topic == Topic.Step);
        var part = new Sheet(sheet.Name, new());
        for (var row = header.Row; row < sheet.RowCount && (row == header.Row || Numbers.Either(sheet[row, step]) is not null); row++)
        {
            for (var column = 0; column < header.Headers.Length; column++)
            {
                part.AddCopy(sheet[row, column]);
            }

            part.EndRow(sheet.NumberOf(row));
        }

        return new(part, HeaderRow.At(part, 0, NoSettings), NoSettings, new(), cancellation);
    }
}
