using System.Text.RegularExpressions;

namespace StepStress.Import.Values;

/// <summary>Finds how many units a name or a remark stands for: "11-30", "U7 to U9", "20 units", "S x20".</summary>
internal static partial class UnitCount
{
    private const string NumberWords = "two|three|four|five|six|seven|eight|nine|ten|eleven|twelve";

    public static int? In(string text) =>
        RangeIn(text) is var (first, last) ? last - first + 1
        : List().IsMatch(text) ? text.Count(letter => letter is ',' or ';' or '&') + 1
        : StatedIn(text);

    public static int? StatedIn(string text) =>
        Stated().Match(
            Spelled()
                .Replace(text, word => $"{2 + Array.IndexOf(NumberWords.Split('|'), word.Value.ToLowerInvariant())}")
        )
            is { Success: true } match
            ? int.Parse(match.Groups["count"].ValueSpan)
            : null;

    public static (int First, int Last)? RangeIn(string text)
    {
        var parts = Range().Match(text).Groups;
        var ends =
            parts[0].Success ? (int.Parse(parts["first"].ValueSpan), int.Parse(parts["last"].ValueSpan)) : default;
        return ends.Item1 < ends.Item2 ? ends : null;
    }

    [GeneratedRegex(
        @"^(?<stem>\D{0,20})(?<first>[0-9]{1,8})\s*(?:[-–—…~]|\.\.+|to|thru|through|bis)\s*"
            + @"(?:\k<stem>)?(?<last>[0-9]{1,8})$"
    )]
    private static partial Regex Range();

    [GeneratedRegex(@$"\b(?:{NumberWords})\b", RegexOptions.IgnoreCase)]
    private static partial Regex Spelled();

    [GeneratedRegex(@"^(?<stem>\D{0,20})[0-9]+(?:\s*[,;&]\s*(?:\k<stem>)?[0-9]+)+$")]
    private static partial Regex List();

    [GeneratedRegex(
        """
        (?<![\w.,/\#-])(?<count>[0-9]{1,8})\s*(?:[x×]$|(?:more\s|other\s|remaining\s|identical\s)?
          (?:units|pcs|pieces|samples|devices|parts|specimens|duts|survivors|others|off$|stk|stück)\b)
        | (?:(?<![\w.]|[0-9]\s)(?-i:[x×])(?=\s*[0-9]{1,4}\b)
          | \b(?:qty|quantity|count|n\s*=|remaining|other|all)\s*[:=.]?)\s*(?<count>[0-9]{1,8})
          (?:\)|$|\s(?:surviv|still|suspend|ok|pass))
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Stated();
}
