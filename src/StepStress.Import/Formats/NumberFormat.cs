using System.Text;
using System.Text.RegularExpressions;

namespace StepStress.Import.Formats;

/// <summary>What a number format (ECMA-376, part 1, section 18.8.31) adds to the meaning of a number.</summary>
/// <param name="Label">The text shown before and after the number, in UTF-8 with a tab between; or empty.</param>
internal sealed partial record NumberFormat(CellKind Kind, bool IsPercent, byte[] Label)
{
    private const int LongestCode = 255;

    public static NumberFormat General { get; } = new(CellKind.Number, false, []);

    public static NumberFormat Of(string? code)
    {
        if (code is not { Length: > 0 and <= LongestCode })
        {
            return General;
        }

        // The first section is for positive numbers. After conditions, the last is for all other numbers.
        var sections = Section().Matches(code);
        var section = sections.Count == 0 ? "" : sections[code.Contains("[>") || code.Contains("[<") ? ^1 : 0].Value;
        var features = Token().Replace(section, token => token.Groups["sign"].Value).ToLowerInvariant();
        if (Elapsed().IsMatch(section) || features.Replace("general", "").AsSpan().ContainsAny("ymdhs"))
        {
            return General with { Kind = Elapsed().IsMatch(section) ? CellKind.Duration : CellKind.Date };
        }

        // A comma after the digits shows thousands, so a unit beside them is not the unit of the value.
        var shown =
            Token().Replace(section, token => token.Groups["number"].Success ? "\t" : token.Groups["text"].Value);
        var hasMeaning = shown.Any(letter => char.IsLetter(letter) || "%°℃℉+<>≥≤".Contains(letter));
        var isLabelled = hasMeaning && shown.Count('\t') == 1 && !features.TrimEnd().EndsWith(',');
        return new(CellKind.Number, features.Contains('%'), isLabelled ? Encoding.UTF8.GetBytes(shown.Trim(' ')) : []);
    }

    /// <summary>The formats that a file gives by number alone (section 18.8.30).</summary>
    public static NumberFormat BuiltIn(int id) =>
        id switch
        {
            9 or 10 => Of("0%"),
            46 => Of("[h]"),
            (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) => Of("d"),
            _ => General,
        };

    [GeneratedRegex("""(?:"[^"]*"|\\.|[^;])+""")]
    private static partial Regex Section();

    [GeneratedRegex(
        """
        "(?<text>[^"]*)" | \\(?<text>.) | \[[^\]]*\] | [_*].
        | (?<sign>(?<number>General | [0#?][0#?,.]*(?:E[+-]0+)?) | (?<text>.))
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"\[(?:h+|m+|s+)\]", RegexOptions.IgnoreCase)]
    private static partial Regex Elapsed();
}
