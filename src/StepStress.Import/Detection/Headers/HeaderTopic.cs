using System.Text.RegularExpressions;

namespace StepStress.Import.Detection;

/// <summary>Judges what a header speaks of. The order matters: "Failure time" is a time before it is about failure.</summary>
internal sealed partial class HeaderTopic(Header header)
{
    private const int OfElapsed = Header.Sure + 1;
    private const int OfFailure = Header.Sure + 2;

    private readonly string[] bare = header.BareWords;

    public Topic Find()
    {
        if (bare.Length == 0)
        {
            return header.Meaning is "#" or "№" ? Topic.Unit : Topic.Unknown;
        }

        var phrase = string.Join(' ', bare);
        if (HeaderWords.Step.Contains(phrase))
        {
            return Topic.Step;
        }

        if (Reciprocal().IsMatch(header.Meaning) || header.Logarithm is not null || Says(HeaderWords.Transform))
        {
            return Topic.Label;
        }

        // ReliaSoft's header for a count.
        if (phrase == "number in state")
        {
            return Topic.Count;
        }

        return TopicOfTime(phrase) ?? TopicOfOutcome() ?? TopicOfUnits(phrase) ?? Topic.Unknown;
    }

    public int RankOf(Topic topic)
    {
        if (topic == Topic.Stress)
        {
            var isPlain = bare.All(word =>
                word.Length == 1 || HeaderWords.Filler.Contains(word) || StressUnit.Of(word) is not null
                    || HeaderWords.Stresses.Any(kind => kind.Words.Contains(word))
            );
            return isPlain ? Header.Sure : Header.Loose;
        }

        if (topic != Topic.Time)
        {
            return 0;
        }

        if (header.MentionsFailure)
        {
            return OfFailure;
        }

        if (bare.Contains("elapsed"))
        {
            return OfElapsed;
        }

        string[] words = [.. bare.Where(word => TimeUnit.OfWord(word) is null && !word.All(char.IsAsciiDigit) && word != "x")];
        if (words.All(HeaderWords.PlainTime.Contains) || words is ["state", "end", "time"])
        {
            return bare is [var only] && only is "to" or "cycle" or "hour" or "day" or "week" or "weeks" or "month" or "months" or "year" or "years"
                ? Header.Likely
                : Header.Sure;
        }

        Words[] known = [HeaderWords.Time, HeaderWords.Filler, HeaderWords.End, HeaderWords.Inspection, StatusWords.Survival];
        return words.All(word => Array.Exists(known, list => list.Contains(word))) || header.Has(HeaderWords.Inspection)
            ? Header.Likely
            : Header.Loose;
    }

    private Topic? TopicOfTime(string phrase)
    {
        var isStress =
            header.StressUnit is not null || (header.HasStressWord && (bare is [_, "t"] || !Says(HeaderWords.Time)));
        if ((isStress && header.TimeUnit is null) || phrase is "time unit" or "time units" or "unit of time")
        {
            return null;
        }

        if (Says(HeaderWords.Downtime) || (phrase == "off" && header.TimeUnit is not null) || Says(HeaderWords.Entry))
        {
            return Says(HeaderWords.Entry) ? Topic.Entry : Topic.Downtime;
        }

        if (IsLastPassed(phrase))
        {
            return Topic.After;
        }

        if (!NamesTime(phrase) && !NamesEndOfSpan(phrase) && !NamesEvent() && !NamesInspection())
        {
            return null;
        }

        if (Says(HeaderWords.OtherTime))
        {
            return Topic.Label;
        }

        return IsStart(phrase) ? Topic.Start : Topic.Time;
    }

    /// <summary>"After (h)", "Last OK".</summary>
    private bool IsLastPassed(string phrase)
    {
        var isAfterWithUnit = bare[0] == "after" && header.TimeUnit is not null && header.TimePoint is null;
        if (isAfterWithUnit || phrase is "after" or "interval start" or "failed after")
        {
            return true;
        }

        var isPassed = Says(HeaderWords.Inspection) || Says(StatusWords.Survival) || bare.Any(word => word is "seen" or "read" or "known" or "test");
        return Says(HeaderWords.Earlier) && isPassed && !Says(HeaderWords.Status);
    }

    /// <summary>"Failures to date" and "Status at 1000 h" speak of a time, but hold none.</summary>
    private bool NamesTime(string phrase)
    {
        var hasWord = Says(HeaderWords.Time) && !phrase.EndsWith("to date", StringComparison.Ordinal);
        var hasUnit = header.TimeUnit is { Base: not null } && header.TimePoint is null;
        return hasWord || hasUnit;
    }

    /// <summary>"From", "Upper bound".</summary>
    private bool NamesEndOfSpan(string phrase)
    {
        static bool Fits(string word) =>
            HeaderWords.Start.Contains(word)
            || HeaderWords.End.Contains(word)
            || word is "to" or "on" or "ts" or "test" or "interval" or "bound" or "reading";

        return bare.All(Fits) && phrase is not ("test" or "reading" or "on" or "on test" or "offset");
    }

    /// <summary>"Failed at", "First fail".</summary>
    private bool NamesEvent()
    {
        var hasEvent =
            header.MentionsFailure || Says(StatusWords.Survival) || Says(HeaderWords.Start) || Says(HeaderWords.End);
        return (hasEvent && bare is [_, .., "at" or "on"]) || bare is ["first", "fail" or "failed" or "failure" or "bad"];
    }

    private bool NamesInspection() =>
        Says(HeaderWords.Inspection) && bare.All(word => word is "read" or "out" or "point" or "at" || HeaderWords.Inspection.Contains(word));

    private bool IsStart(string phrase)
    {
        if (bare is [_, "in"] or ["in", _] or ["time" or "date", "on"] or ["t" or "time", "0"])
        {
            return true;
        }

        var saysStart = Says(HeaderWords.Start) || (Says(HeaderWords.Earlier) && bare[0] != "last");
        var isSince = bare.Contains("since") || phrase.Contains("from start", StringComparison.Ordinal);
        return saysStart && !header.MentionsFailure && !isSince;
    }

    private Topic? TopicOfOutcome()
    {
        if (Says(HeaderWords.Exclude))
        {
            return Topic.Exclude;
        }

        if (Says(HeaderWords.Cause) && !bare.Contains("test"))
        {
            return Topic.Cause;
        }

        if (Says(HeaderWords.Remark))
        {
            return Topic.Remark;
        }

        if (header.HasStressWord && bare is not ["stress" or "load", "status" or "result"])
        {
            return Topic.Stress;
        }

        var fails = StatusWords.Failure.OccurIn(bare) || bare.Any(word => word is "ng" or "nok" or "bad");
        var survives = Says(StatusWords.Survival) || bare.Contains("remaining");
        var isCriterion = bare.Any(word => word is "criterion" or "criteria");
        if ((fails || survives) && (header.MentionsShare || isCriterion || Says(HeaderWords.Label)))
        {
            return Topic.Label;
        }

        if (fails != survives && !HeaderWords.Status.Contains(string.Join(' ', bare)))
        {
            var isDenied = bare.Any(word => word is "not" or "non") || bare is ["no", "failure" or "fail"];
            return fails != isDenied ? Topic.Failure : Topic.Survival;
        }

        return fails || Says(HeaderWords.Status) ? Topic.Status : null;
    }

    private Topic? TopicOfUnits(string phrase)
    {
        if (Says(HeaderWords.Tested) && !bare.Contains("by"))
        {
            return Topic.Tested;
        }

        var saysNumberOf = Says(HeaderWords.Counted) && bare[^1] != "number";
        var abbreviatesIt = header.Meaning.StartsWith('#') || bare is ["no" or "n", not "number", ..];
        var countsThings = Says(HeaderWords.PossibleCount) && bare.Length > 1 && (saysNumberOf || abbreviatesIt);
        if (Says(HeaderWords.Count) || countsThings)
        {
            var isPlain = bare.All(word =>
                HeaderWords.Count.Contains(word)
                || HeaderWords.PossibleCount.Contains(word)
                || HeaderWords.Filler.Contains(word)
                || HeaderWords.Unit.Contains(word)
                || word is "group" or "state"
            );
            return isPlain ? Topic.Count : Topic.PossibleCount;
        }

        if (header.StressUnit is not null)
        {
            return Topic.Stress;
        }

        if (HeaderWords.PossibleCount.Contains(phrase) || phrase is "total" or "total units" or "total samples")
        {
            return !header.HasBrackets ? Topic.PossibleCount : Topic.Label;
        }

        (Words Words, Topic Topic)[] rest =
        [
            (HeaderWords.Profile, Topic.Profile),
            (HeaderWords.Label, Topic.Label),
            (HeaderWords.Include, Topic.Include),
            (HeaderWords.Unit, Topic.Unit),
        ];
        return Array.Find(rest, kind => Says(kind.Words)).Topic;
    }

    private bool Says(Words words) => words.OccurIn(bare);

    /// <summary>1/T, 1000/T and the like.</summary>
    [GeneratedRegex(@"^\s*(1|1000|1160[45][0-9.]*)\s*/")]
    private static partial Regex Reciprocal();
}
