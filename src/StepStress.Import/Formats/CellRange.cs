using System.Text.RegularExpressions;

namespace StepStress.Import.Formats;

/// <summary>A rectangle of cells. Rows count from 1, as a spreadsheet shows them, and columns from 0.</summary>
internal sealed partial record CellRange(int FirstRow, int FirstColumn, int LastRow, int LastColumn)
{
    /// <summary>Such as A1:D13; null for any other text.</summary>
    public static CellRange? Of(string? text)
    {
        var match = Corners().Match(text?.ToUpperInvariant() ?? "");
        int Row(int group) => int.Parse(match.Groups[group].ValueSpan);
        int Column(int group) => ColumnOf(match.Groups[group].Value);
        return match.Success ? new(Row(2), Column(1), Row(4), Column(3)) : null;
    }

    /// <summary>The column of a place such as AB12.</summary>
    public static int ColumnOf(string place)
    {
        var number = 0;
        for (var i = 0; i < Math.Min(place.Length, 4) && char.IsAsciiLetterUpper(place[i]); i++)
        {
            number = (26 * number) + place[i] - 'A' + 1;
        }

        return number - 1;
    }

    [GeneratedRegex("^([A-Z]{1,3})([0-9]{1,8}):([A-Z]{1,3})([0-9]{1,8})$")]
    private static partial Regex Corners();
}
