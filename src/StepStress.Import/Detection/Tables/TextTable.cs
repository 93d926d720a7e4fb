using System.Text;
using System.Text.RegularExpressions;

namespace StepStress.Import.Detection;

/// <summary>Finds the delimiter of a text file, and the table in it.</summary>
internal static partial class TextTable
{
    /// <summary>With a single column the first wins, and a comma is then part of a number.</summary>
    private static readonly (char Delimiter, string Name)[] Delimiters = [('\t', "tabs"), (';', "semicolons"), (',', "commas"), ('|', "bars")];

    public static Table Open(byte[] file, FileDescription settings, CancellationToken cancellation)
    {
        var log = new ImportLog();
        var (text, encoding) = TextEncoding.Decode(file);
        var declared = SepLine().Match(Encoding.UTF8.GetString(text.Span[..Math.Min(text.Length, 2000)]));
        var (delimiter, name) = declared.Success ? (declared.Groups[1].Value[0], $"'{declared.Groups[1].Value}'") : Guess(text, settings, log);

        // The line's end stays, so that the rows keep their numbers.
        var sheet = DelimitedText.Read(text[declared.Length..], delimiter, cancellation);
        if (sheet.RowCount == 0)
        {
            throw Sheet.Empty();
        }

        var header = HeaderSearch.Find(sheet, settings);
        var isOneColumn = header.Headers.Length == 1 && !declared.Success;
        log.Note($"Text in {encoding}, {(isOneColumn ? "in one column" : $"parted by {name}")}.");
        return new(sheet, header, settings, log, cancellation) { Schedule = Schedules.Above(sheet, header, cancellation) };
    }

    private static (char Delimiter, string Name) Guess(ReadOnlyMemory<byte> text, FileDescription settings, ImportLog log)
    {
        var present = Array.FindAll(Delimiters, candidate => text.Span.Contains((byte)candidate.Delimiter));
        if (present.Length == 0)
        {
            return Delimiters[0];
        }

        var tops = Array.ConvertAll(present, candidate => DelimitedText.ReadTop(text, candidate.Delimiter, HeaderRow.SearchedRows));
        var headers = Array.ConvertAll(tops, top => HeaderSearch.Find(top, settings));
        var best = Enumerable.Range(0, tops.Length).MaxBy(index => Score(headers[index]));
        if (headers[best].Headers.Length == 1)
        {
            return Delimiters[0];
        }

        var isTimeAndUnit = headers[best].Headers is [_, { Text.Length: <= 3 } second] && TimeUnit.Of(second.Text) is { IsClock: true };
        if (present[best].Delimiter != ',' || !isTimeAndUnit || settings.DecimalSeparator == ".")
        {
            return present[best];
        }

        // "Time, h" over 1,5 is one column with a decimal comma, or two.
        var top = tops[best];
        var hasCommas = Enumerable.Range(0, top.RowCount).Any(row => row > headers[best].Row && top.WidthOf(row) > 1);
        if (hasCommas && settings.DecimalSeparator is null)
        {
            log.Refuse(
                "decimalSeparator",
                $"The file may be one column of times with decimal commas, or two columns of which the second is {Phrase.Quote(headers[best].Headers[1].Text)}. Set decimalSeparator to \",\" or \".\".",
                ",",
                "."
            );
        }

        return Delimiters[0];
    }

    private static (bool HasResults, int Topics, int Columns) Score(HeaderRow header) =>
        (header.ResultRows > 0 && header.Headers.Length > 1, header.HasTime ? header.Strength.Topics : 0, header.Headers.Length);

    [GeneratedRegex("""\A"?sep=([,;|\t:])"?[,;\t ]*(?=\r|\n|\z)""", RegexOptions.IgnoreCase)]
    private static partial Regex SepLine();
}
