using System.Text.RegularExpressions;

namespace StepStress.Import.Formats;

/// <summary>A rectangle of cells. Rows count from 1, as a spreadsheet shows them, and columns from 0.</summary>
internal sealed partial record CellRange(int FirstRow, int FirstColumn, int LastRow, int LastColumn)
{
    public const int Open = int.MaxValue;

    /// <summary>Such as A1:D13, A1:D or A1; null for any other text.</summary>
    public static CellRange? Of(string? text)
    {
        var parts = Corners().Match(text?.Replace("$", "").Trim().ToUpperInvariant() ?? "").Groups;
        int Row(int part) => parts[part].Success ? int.Parse(parts[part].ValueSpan) : Open;
        int Column(int part) => parts[part].Success ? ColumnOf(parts[part].Value) : Open;
        var isValid = parts[0].Success && Row(2) <= Row(4) && Column(1) <= Column(3);
        return isValid ? new(Row(2), Column(1), Row(4), Column(3)) : null;
    }

    /// <summary>The column of a place such as AB12.</summary>
    public static int ColumnOf(string place) =>
        place.TakeWhile(char.IsAsciiLetterUpper).Take(4).Aggregate(0, (sum, letter) => (26 * sum) + letter - '@') - 1;

    public static string Letter(int column) =>
        (column >= 26 ? Letter((column / 26) - 1) : "") + (char)('A' + (column % 26));

    [GeneratedRegex("^([A-Z]{1,3})([1-9][0-9]{0,7})(?::([A-Z]{1,3})([0-9]{1,8})?)?$")]
    private static partial Regex Corners();
}
