using System.Text;
using System.Text.RegularExpressions;

namespace StepStress.Import.Values;

/// <summary>A set of words or phrases, written as <see cref="Plain"/> gives them.</summary>
internal sealed partial class Words(string list)
{
    private const int LongestText = 300;

    private readonly HashSet<string> entries = [.. list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>The labels of rows that sum up the results.</summary>
    public static Words Statistics { get; } =
        new(
            "mean, average, avg, median, total, totals, subtotal, sub total, sum, std, std dev, std deviation, stdev, "
                + "grand total, stddev, st dev, standard deviation, variance, mttf, mtbf, b 10 life, b 50 life, "
                + "l 10 life, minimum, maximum, characteristic life, geomean, summary, mittelwert, summe, gesamt, "
                + "moyenne, promedio, 平均, 合計, 合计"
        );

    private Dictionary<string, string[][]> ByFirstWord =>
        field ??= entries.Select(entry => entry.Split(' ')).GroupBy(phrase => phrase[0]).ToDictionary(group => group.Key, group => group.ToArray());

    /// <summary>In lower case and without accents: "Last_Inspected" and "lastInspected" both give "last" and "inspected".</summary>
    public static string[] Of(string text)
    {
        var matches = Word().Matches(Phrase.Shorten(text, LongestText));
        return [.. matches.Select(match => Fold(match.Value.ToLowerInvariant()))];
    }

    public static string Plain(string text) => string.Join(' ', Of(text));

    public bool Contains(string phrase) => entries.Contains(phrase);

    /// <summary>True if an entry stands among the words.</summary>
    public bool OccurIn(string[] words)
    {
        for (var first = 0; first < words.Length; first++)
        {
            foreach (var phrase in ByFirstWord.GetValueOrDefault(words[first], []))
            {
                if (words.AsSpan(first).StartsWith(phrase))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static string Fold(string word)
    {
        const string Accented = "àáâäãåçèéêëìíîïñòóôöõùúûü";
        const string Bare = "aaaaaaceeeeiiiinooooouuuu";
        if (Ascii.IsValid(word))
        {
            return word;
        }

        return string.Concat(word.Select(letter => Accented.IndexOf(letter) is >= 0 and var at ? Bare[at] : letter));
    }

    // A capital starts a word before a small letter or after a whole word, which parts FailureT but keeps kV and degC whole.
    [GeneratedRegex(
        @"[MGk]Pa\b|kHz\b|[\p{L}-[º]](?:(?!(?<=\p{Ll})\p{Lu}\p{Ll}|(?<=\p{L}\p{Ll}{3})\p{Lu}|(?<=fail|failure|surv|test|start|end|stop|fu)(?:time|date|hours))[\p{L}-[º]])*|\d+"
    )]
    private static partial Regex Word();
}
