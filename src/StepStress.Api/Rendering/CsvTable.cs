using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using StepStress.Core;

namespace StepStress.Api.Rendering;

/// <summary>A report's spreadsheet as RFC 4180 CSV, with numbers in full.</summary>
internal static partial class CsvTable
{
    public static string Write(Grid table, Labels labels, IEnumerable<Warning> warnings)
    {
        // Without the mark, Excel takes UTF-8 for the local code page.
        using var text = new StringWriter();
        text.Write('\uFEFF');
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);

        // On every row, so that rows from several answers can be stacked and sorted.
        var codes = string.Join(' ', warnings.Select(warning => warning.Code).Distinct());
        Figure[] ending = [labels.Name, labels.StressUnit, labels.TimeUnit, codes];
        Figure[] header = [.. table.Headers.Select(name => (Figure)name), "name", "stressUnit", "timeUnit", "warnings"];

        // An answer without figures still has its warnings.
        var rows = table.Rows.DefaultIfEmpty(new Figure[table.Headers.Length]);
        foreach (var row in rows.Select(Figure[] (own) => [.. own, .. ending]).Prepend(header))
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell.Number?.ToString("R") ?? FormulaStart().Replace(cell.Text ?? "", "'"));
            }

            csv.NextRecord();
        }

        csv.Flush();
        return text.ToString();
    }

    // Where a spreadsheet could begin a formula: at the start of a cell, or after a semicolon, which parts cells in much of Europe.
    [GeneratedRegex("""(?<=^|;)(?=[\s"]*[=+\-@＝＋－＠])""")]
    private static partial Regex FormulaStart();
}
