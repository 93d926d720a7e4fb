using System.Text.RegularExpressions;
using StepStress.Import.Reading;

namespace StepStress.Import.Detection;

/// <summary>What each text of a status column means, by the text itself, by the header, or by the design's codes.</summary>
internal static partial class StatusKey
{
    /// <summary>For each of the column's distinct cells, without the design's help. Blanks stay unknown.</summary>
    public static Outcome[] Meanings(Column column)
    {
        var codes = column.Distinct!.Codes;
        var key = KeyIn(column.Header.Meaning);
        var affirmed = Affirmed(column.Header);
        var hasTick = codes.Any(code => code is "✓" or "✔" or "✅");
        var hasTrue = codes.Contains("t");
        Outcome Meaning(string code)
        {
            if (key.TryGetValue(code, out var keyed))
            {
                return keyed;
            }

            var answer = code switch
            {
                "f" when hasTrue => false,
                "✗" or "✘" or "×" or "x" when hasTick => false,
                _ when StatusWords.IsMark(code) && column.Topic != Topic.Status => true,
                _ => StatusWords.Affirms(code),
            };
            var isOpen = code is "0" or "1" && column.Header.Has(HeaderWords.Censor);
            if (answer is { } yes && affirmed != Outcome.Unknown && !isOpen)
            {
                return yes ? affirmed : Opposite(affirmed);
            }

            if (code is "left" or "interval" && HasCensoringKinds(column.Distinct))
            {
                return Outcome.Failed;
            }

            var isNone =
                code is "none" or "no" or "keine"
                && column.Topic is not (Topic.Remark or Topic.Label or Topic.Survival)
                && (code != "no" || column.Topic == Topic.Cause);
            return isNone ? Outcome.Survived : StatusWords.OutcomeOf(code);
        }

        var meanings = Array.ConvertAll(codes, Meaning);

        // A key such as "(0 = failed)" leaves the other digit to mean the other outcome.
        if (key.Count == 1 && codes.Distinct().Count() == 2 && meanings.Contains(key.Values.First()))
        {
            return Array.ConvertAll(codes, code =>
                key.GetValueOrDefault(code, code == "" ? Outcome.Unknown : Opposite(key.Values.First())));
        }

        for (var i = 0; i < codes.Length; i++)
        {
            meanings[i] = meanings[i] == Outcome.Unknown && IsMode(column, i) ? Outcome.Failed : meanings[i];
        }

        return meanings;
    }

    /// <summary>The same under the design's codes for a failure.</summary>
    public static Outcome[] Meanings(Column column, string[] failedTexts, DetectionContext context)
    {
        var values = column.Distinct!;
        var failed = Array.ConvertAll(failedTexts, StatusWords.Code);
        var isList = context.Settings.FailedCodes is not null;
        bool IsSurvivor(string code) =>
            !failed.Contains(code) && (StatusWords.OutcomeOf(code) == Outcome.Survived || code == "none");

        // The most frequent first, so that of two unknown codes it is the slip that is reported.
        var byFrequency = Enumerable
            .Range(0, values.Codes.Length)
            .Where(i => values.Codes[i] != "")
            .OrderByDescending(i => values.Counts[i])
            .ToList();
        var others = byFrequency.Select(i => values.Codes[i]).Where(code => !failed.Contains(code)).ToList();
        if (others.Count == byFrequency.Count && !others.TrueForAll(code => IsSurvivor(code) || (code, failed[0]) is ("0", "1") or ("1", "0")))
        {
            var texts = byFrequency.ConvertAll(i => values.Texts[i]);
            context.Log.Refuse(
                isList ? "failedCodes" : "failedCode",
                $"No row has {Phrase.Quote(failedTexts[0])} under {column.Quoted}, which holds {Phrase.Quote(texts)}.",
                texts.Take(20)
            );
        }

        // Beside the given codes, one unknown text may mean censored, unless a known word does or it looks like a slip.
        var other = others.Exists(IsSurvivor) ? null : others.FirstOrDefault();
        Outcome Meaning(string code, int i)
        {
            if (failed.Contains(code))
            {
                return Outcome.Failed;
            }

            var isTypo = Array.Exists(failed, one => StatusWords.IsTypo(values.Texts[i], code, one))
                || (isList && StatusWords.IsMode(code));
            return IsSurvivor(code) || (code == other && !isTypo) ? Outcome.Survived : Outcome.Unknown;
        }

        return [.. values.Codes.Select(Meaning)];
    }

    /// <summary>Left alone means left-censored only beside the words right, interval or exact.</summary>
    public static bool IsLeft(Distinct values, int place) =>
        values.Codes[place] == "left censored" || (values.Codes[place] == "left" && HasCensoringKinds(values));

    private static bool HasCensoringKinds(Distinct values) =>
        values.Codes.Any(code => code is "right" or "interval" or "exact");

    /// <summary>True if the text tells how a unit failed, and not only that it did.</summary>
    public static bool IsMode(Column column, int place)
    {
        var values = column.Distinct!;
        var code = values.Codes[place];
        if (StatusWords.IsNothing(code) || values.Texts[place].StartsWith('#')
            || StatusWords.OutcomeOf(code) == Outcome.Survived)
        {
            return false;
        }

        if (column.Topic == Topic.Cause)
        {
            return code is not ("0" or "none" or "no");
        }

        var isWord = StatusWords.Affirms(code) is null && code.Length > 1 && code != "none" && column.Topic != Topic.Remark;
        var isBesideNone = values.Codes.Contains("none") && column.Topic is Topic.Failure or Topic.Status
            && StatusWords.OutcomeOf(code) == Outcome.Unknown;
        return isWord && (StatusWords.IsMode(code) || isBesideNone);
    }

    /// <summary>What a yes, a 1 or a mark says under the header.</summary>
    public static Outcome Affirmed(Header header)
    {
        if (header.Meaning.Contains('=') && KeyIn(header.Meaning).Count == 0)
        {
            return Outcome.Unknown;
        }

        return header.Topic switch
        {
            Topic.Failure => Outcome.Failed,
            Topic.Survival => Outcome.Survived,
            Topic.Status when HeaderWords.OneIsFailed.Contains(string.Join(' ', header.BareWords)) => Outcome.Failed,
            _ => Outcome.Unknown,
        };
    }

    public static Outcome Opposite(Outcome outcome) => outcome == Outcome.Failed ? Outcome.Survived : Outcome.Failed;

    /// <summary>The codes that a header explains, as in "Status (1 = failed, 0 = censored)".</summary>
    private static Dictionary<string, Outcome> KeyIn(string header)
    {
        var key = new Dictionary<string, Outcome>();
        foreach (Match match in KeyEntry().Matches(header))
        {
            var outcome = StatusWords.OutcomeOf(StatusWords.Code(match.Groups["word"].Value));
            if (outcome != Outcome.Unknown)
            {
                key[StatusWords.Code(match.Groups["code"].Value)] = outcome;
            }
        }

        return key;
    }

    [GeneratedRegex(
        @"\b(?<code>[0-9A-Za-z])\s*(?:[=:]|(?<=[0-9])(?:-|\s(?:if\s|for\s)?))\s*(?<word>(?:not? |still |right[ -])?\p{L}{2,})|\b(?<word>\p{L}{2,})\s*=\s*(?<code>[0-9A-Za-z])\b"
    )]
    private static partial Regex KeyEntry();
}
