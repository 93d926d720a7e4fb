namespace StepStress.Import.Values;

/// <summary>What became of a unit, as far as a cell tells.</summary>
internal enum Outcome : byte
{
    Unknown,
    Failed,
    Survived,
}

/// <summary>The words with which labs say that a unit failed or did not.</summary>
internal static class StatusWords
{
    public static Words Failure { get; } =
        new(
            "fail, fails, failed, failure, failures, failing, reject, rejects, rejected, defective, defectives, defects, dead, died, death, deaths, broken, broke, "
                + "faulty, ausfall, ausfalle, ausgefallen, defekt, defaillance, defaillant, panne, falla, fallo, fallas, fallado, 故障, 失效, 不合格"
        );

    public static Words Survival { get; } =
        new(
            "censor, censored, cens, suspended, suspension, suspensions, suspend, susp, survived, survivor, survivors, surviving, survive, survives, running, withdrawn, "
                + "withdrawal, withdrawals, removed, removal, removals, pulled, unfailed, unbroken, alive, pass, passed, passes, passing, ok, okay, good, working, functional, "
                + "functioning, operational, operating, intact, runout, runouts, run out, dnf, ongoing, in test, still on test, end of test, test end, test ended, "
                + "test stopped, eot, zensiert, durchlaufer, intakt, bestanden, censure, censurado, 正常, 合格"
        );

    private static readonly Words FailedCodes = new(
        "f, ng, nok, n ok, nio, n i o, ko, bad, no good, no go, nogo, exact, uncensored, event, interval censored, left censored, ✗, ✘, ❌"
    );

    private static readonly Words SurvivedCodes = new("s, c, p, ro, r o, rc, nf, io, i o, go, right, on test, in progress, success, ✓, ✔, ✅, ○, 〇");

    private static readonly Words Negations = new("no, not, non, never, without, didn, nicht, kein, sans, sin");

    private static readonly Words Qualifiers = new("a, an, t, yet, real, true, genuine, valid, relevant, visible, product, device");

    private static readonly Words Modes = new(
        "open, short, shorted, crack, cracked, leak, leaked, leakage, breakdown, burnt, burned, burnout, fracture, fractured, rupture, ruptured, burst, "
            + "wear, worn, seized, corrosion, delamination, drift, fatigue, blown, stuck"
    );

    private static readonly Words Placeholders = new("na, n a, nan, null, nil, -, --, ---, –, —, *, .");

    /// <summary>One spelling for 1, 1.0 and 1,00, and for Right_Censored and right-censored.</summary>
    public static string Code(string text)
    {
        if (double.TryParse(text.Replace(',', '.'), out var number) && double.IsFinite(number))
        {
            return (number + 0.0).ToString("R");
        }

        // #N/A is a spreadsheet's error, and no blank.
        return !text.StartsWith('#') && Words.Plain(text) is { Length: > 0 } plain ? plain : text;
    }

    /// <summary>What a code says by itself, under any header.</summary>
    public static Outcome OutcomeOf(string code)
    {
        if (FailedCodes.Contains(code))
        {
            return Outcome.Failed;
        }

        if (SurvivedCodes.Contains(code))
        {
            return Outcome.Survived;
        }

        var words = code.Split(' ');
        var fails = Failure.OccurIn(words);
        var survives = Survival.OccurIn(words);
        if (Negations.OccurIn(words))
        {
            return OutcomeOfNegation(words, fails, survives);
        }

        // Both at once, as in "removed, fixture failure", is for a person to judge.
        return (fails, survives) switch
        {
            (true, false) => Outcome.Failed,
            (false, true) when !Modes.OccurIn(words) => Outcome.Survived,
            _ => Outcome.Unknown,
        };
    }

    public static Outcome OutcomeOf(Cell cell) => OutcomeOf(Code(cell.ToString()));

    public static bool IsStatus(Cell cell) =>
        Code(cell.ToString()) is var code
            && (OutcomeOf(code) != Outcome.Unknown || Affirms(code) is not null || IsMark(code));

    public static StatusMeaning? ToMeaning(this Outcome outcome) =>
        outcome == Outcome.Unknown ? null : outcome == Outcome.Failed ? StatusMeaning.Failed : StatusMeaning.Censored;

    /// <summary>True for yes, false for no, and null for any other code.</summary>
    public static bool? Affirms(string code) =>
        code switch
        {
            "1" or "true" or "yes" or "y" or "t" or "wahr" or "ja" or "oui" or "vrai" or "si" or "verdadero" => true,
            "0" or "false" or "no" or "n" or "falsch" or "nein" or "non" or "faux" or "falso" => false,
            _ => null,
        };

    /// <summary>A tick or a cross, which affirms whatever the header says.</summary>
    public static bool IsMark(string code) => code is "x" or "*" or "+" or "✓" or "✔" or "✅" or "✗" or "✘" or "×" or "•" or "●" or "√";

    /// <summary>Blank, or a sign that stands for a blank.</summary>
    public static bool IsNothing(string code) => code == "" || Placeholders.Contains(code);

    public static bool IsMode(string code) => Modes.OccurIn(code.Split(' '));

    /// <summary>A spreadsheet's error, another word for failed, or the failed code with a letter or two wrong.</summary>
    public static bool IsTypo(string text, string code, string failed) =>
        text.StartsWith('#')
        || code is "na" or "n a" or "nan" or "?"
        || (OutcomeOf(code) == Outcome.Failed && code != "f")
        || (code.Length > 1 && code.StartsWith(failed, StringComparison.Ordinal))
        || (failed.Length > 3 && DifferByOneLetter(code, failed));

    private static bool DifferByOneLetter(string one, string other)
    {
        var prefix = one.AsSpan().CommonPrefixLength(other);
        var suffix = one.Reverse().Zip(other.Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        return prefix + suffix >= Math.Max(one.Length, other.Length) - 1 && Math.Abs(one.Length - other.Length) <= 1;
    }

    /// <summary>"No failure" and "not OK" deny the word that follows closely. In "failed, no output" the denial is of something else.</summary>
    private static Outcome OutcomeOfNegation(string[] words, bool fails, bool survives)
    {
        var denied = words.SkipWhile(word => !Negations.Contains(word)).Skip(1).SkipWhile(Qualifiers.Contains).Take(1).ToArray();
        if (Failure.OccurIn(denied) || Modes.OccurIn(denied) || denied is ["break", ..] or ["event"])
        {
            return Outcome.Survived;
        }

        if (Survival.OccurIn(denied))
        {
            return Outcome.Failed;
        }

        return fails && !survives ? Outcome.Failed : Outcome.Unknown;
    }
}
