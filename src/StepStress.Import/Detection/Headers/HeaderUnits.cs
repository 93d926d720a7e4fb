namespace StepStress.Import.Detection;

/// <summary>Finds the unit of time or of stress that a header names.</summary>
internal static class HeaderUnits
{
    /// <param name="outside">The header's text outside its brackets.</param>
    /// <param name="brackets">The text within each pair.</param>
    /// <param name="mayMultiply">False if a number in the header is a stress or a time, as in "1000 h".</param>
    public static TimeUnit? OfTime(string outside, string[] brackets, bool mayMultiply)
    {
        var (multiplier, rest) = mayMultiply ? TimeUnit.SplitMultiplier(outside) : (1, outside);
        var named = LastAmong(Words.Of(rest));
        foreach (var text in brackets)
        {
            var inside = named is null ? Alone(text) : AfterUnit(text);
            if (inside is { Base: null })
            {
                multiplier *= inside.Size;
            }
            else
            {
                named = inside ?? named;
            }
        }

        if (named is not null)
        {
            return named.Times(multiplier);
        }

        return multiplier == 1 ? null : TimeUnit.Of($"x{multiplier:0}");
    }

    public static StressUnit? OfStress(Header header, string[] brackets)
    {
        if (brackets.Select(StressUnit.Of).FirstOrDefault(unit => unit is not null) is { } bracketed)
        {
            return bracketed;
        }

        var text = header.Meaning;
        var mayBeOther = text is "n" or "N" or "f" or "F" or "c" or "C" or "a" or "A" or "%";
        if (!mayBeOther && StressUnit.Of(text) is { } whole)
        {
            return whole;
        }

        if (!header.HasStressWord && !text.Contains('°'))
        {
            return null;
        }

        var tail = text[(text.LastIndexOf(' ') + 1)..];
        return StressUnit.Of(tail) ?? StressUnit.Of(header.BareWords.LastOrDefault());
    }

    private static TimeUnit? LastAmong(string[] words)
    {
        for (var i = words.Length - 1; i >= 0; i--)
        {
            if (MayBeUnit(words, i) && TimeUnit.OfWord(words[i]) is { } unit)
            {
                var isKilo = i > 0 && words[i - 1] == "k";
                return isKilo ? unit.Times(1000) : unit;
            }
        }

        return null;
    }

    /// <summary>A single letter is a unit only at the end, and the S of "F or S" is none.</summary>
    private static bool MayBeUnit(string[] words, int i)
    {
        if (words[i].Length > 1 || words is ["h"])
        {
            return true;
        }

        return i > 0 && i == words.Length - 1 && words[i - 1] is not ("or" or "f" or "s");
    }

    /// <summary>Brackets after a unit hold another or a multiplier, except in "Hour(s)".</summary>
    private static TimeUnit? AfterUnit(string text) =>
        text switch
        {
            "s" => null,
            "k" or "K" => TimeUnit.Of("x1000"),
            _ => TimeUnit.Of(text),
        };

    /// <summary>Other brackets may also hold one unit in a remark, such as "elapsed minutes".</summary>
    private static TimeUnit? Alone(string text)
    {
        if (TimeUnit.Of(text) is { } unit)
        {
            return unit;
        }

        var words = Words.Of(text);
        var isAmountOrRate = text.Any(char.IsAsciiDigit) || text.Contains('/') || words.Contains("per");
        var units = words.Where(word => word.Length > 1).Select(TimeUnit.OfWord).OfType<TimeUnit>().ToList();
        return !isAmountOrRate && units is [var only] ? only : null;
    }
}
