using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace StepStress.Api.Rendering;

/// <summary>
/// Warnings and reasons name fields as a program writes them. This puts words in their place, from the glossary that
/// the workbench uses for its own messages.
/// </summary>
internal static partial class PlainWords
{
    private static readonly Dictionary<string, string> Glossary = Load();

    public static string Of(string message)
    {
        var named = OtherNameOfPlan()
            .Replace(message, name => $"{(IsOpening(name) ? "Plan" : "plan")} {name.Groups[1]}");
        bool IsOpening(Match name) => name.Index == 0 || message.AsSpan(0, name.Index).EndsWith(". ");
        return Name().Replace(named, name => WordsFor(name, named));
    }

    /// <summary>"Life, mean lives 2" for life.meanLives[1].</summary>
    public static string OfPath(string path)
    {
        var numbered = Index().Replace(path, index => $" {int.Parse(index.Groups[1].Value) + 1}");
        return Labels.Capital(CapitalLetter().Replace(numbered.Replace(".", ", "), " $0").ToLowerInvariant());
    }

    private static string WordsFor(Match name, string message)
    {
        // The longest known end of a path decides, so that schedule.endTime is found as endTime.
        var keys = (char.ToLowerInvariant(name.Value[0]) + name.Value[1..]).Split('.');
        var tails = keys.Select((_, i) => string.Join('.', keys[i..]));
        if (tails.Select(Glossary.GetValueOrDefault).FirstOrDefault(words => words is not null) is not { } words)
        {
            return CamelCase().IsMatch(name.Value) ? OfPath(name.Value).ToLowerInvariant() : name.Value;
        }

        var followsArticle = EndsInArticle().IsMatch(message.AsSpan(0, name.Index));
        words = followsArticle ? Article().Replace(words, "") : words;
        return char.IsUpper(name.Value[0]) ? Labels.Capital(words) : words;
    }

    private static Dictionary<string, string> Load()
    {
        using var file = typeof(PlainWords).Assembly.GetManifestResourceStream("glossary.json")!;
        return JsonNode.Parse(file)!.AsObject().ToDictionary(entry => entry.Key, entry => (string)entry.Value!);
    }

    /// <summary>
    /// Users' own text, which messages quote and which must stay as it is; a criterion; a route; or a path.
    /// </summary>
    [GeneratedRegex(
        @"(?<!\w)'[^']*'(?!\w)|\b(?:[Pp]lan|[Cc]riterion) (?:AV|[CDATP])\b|/v1/[\w/-]+|\b[a-z]\w*(?:\.[a-z]\w*)*"
    )]
    private static partial Regex Name();

    [GeneratedRegex(@"\b(a|an|any|no|the|fewer|later|its|each) $", RegexOptions.IgnoreCase | RegexOptions.RightToLeft)]
    private static partial Regex EndsInArticle();

    [GeneratedRegex(@"\[(\d{1,9})\]")]
    private static partial Regex Index();

    /// <summary>The other ways in which messages name a criterion's plan, where the glossary has "plan C".</summary>
    [GeneratedRegex(
        @"\b(?:[Tt]he (?<1>AV|[CDATP]) plan\b|criterion (?<1>AV|[CDATP])(?= goes on )|(?<=^Under )(?<1>AV|[CDATP])\b)"
    )]
    private static partial Regex OtherNameOfPlan();

    /// <summary>Not a unit such as eV or kPa.</summary>
    [GeneratedRegex("^[a-z.]{2,}[A-Z][a-z]")]
    private static partial Regex CamelCase();

    [GeneratedRegex("[A-Z]")]
    private static partial Regex CapitalLetter();

    [GeneratedRegex("^(the|a) ")]
    private static partial Regex Article();
}
