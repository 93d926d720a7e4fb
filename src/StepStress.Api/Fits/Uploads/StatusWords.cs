using StepStress.Api.Pipeline;

namespace StepStress.Api.Fits.Uploads;

/// <summary>Reads a status column.</summary>
internal sealed class StatusWords
{
    private static readonly HashSet<string> Failed = [.. "f,fail,fails,failed,failure,dead,broken,exact,interval censored,left censored".Split(',')];

    private static readonly HashSet<string> Censored =
        [.. "s,c,censor,censored,right censored,suspended,suspension,survived,survivor,running,withdrawn,removed,unfailed,not failed,alive,pass,passed,ok".Split(',')];

    private static readonly HashSet<string> HeadersOfFailure = [.. "failed,event,status,failure,fail,is failed,delta,observed,event observed".Split(',')];

    private readonly Dictionary<string, bool?> meanings = [];

    /// <exception cref="ProblemException">The codes are ambiguous, and <paramref name="failedCode"/> does not settle them.</exception>
    public StatusWords(Table table, string? failedCode)
    {
        if (!table.Has(Role.Status))
        {
            FailedCode = failedCode is null ? null : throw Faults.At("failedCode", "Applies only to a file with a status column, and none was found. Name it in columns.status.");
            return;
        }

        var header = table.Header.Name(Role.Status)!;

        // The most frequent first, so that of two unknown codes it is the slip that is reported.
        var texts = table.Column(Role.Status).CountBy(cell => cell.ToString()).OrderByDescending(text => text.Value).Select(text => text.Key).Where(text => text != "").ToList();
        var codes = texts.ToLookup(Code);
        if (failedCode is not null && texts.Count > 0 && !codes.Contains(Code(failedCode)) && !codes.All(code => code.Key is "0" or "1" || Censored.Contains(code.Key)))
        {
            throw Faults.At("failedCode", $"No row has {Wording.Quote(failedCode)} under {Wording.Quote(header)}, which holds {string.Join(", ", texts.Take(6).Select(Wording.Quote))}.");
        }

        var other = codes.Select(code => code.Key).FirstOrDefault(code => code != Code(failedCode ?? ""));
        foreach (var code in codes)
        {
            var meaning = failedCode is null ? Meaning(code.Key, header)
                : code.Key == Code(failedCode) ? true
                : Censored.Contains(code.Key) || (code.Key == other && (!Failed.Contains(code.Key) || code.Key == "f")) ? false
                : null;
            code.ToList().ForEach(text => meanings[text] = meaning);
        }

        FailedCode = failedCode ?? texts.Find(text => meanings[text] == true);
    }

    public string? FailedCode { get; }

    public static bool LookLikeStatuses(IEnumerable<string> texts) =>
        texts.Select(Code).Distinct().ToList() is var codes && codes.Exists(Censored.Contains) && codes.TrueForAll(code => Failed.Contains(code) || Censored.Contains(code))
        && (codes.Exists(Failed.Contains) || codes.Exists(code => code.Contains("censor", StringComparison.Ordinal)));

    /// <summary>Null if the cell is empty or means neither.</summary>
    public bool? IsFailed(Cell cell) => meanings.GetValueOrDefault(cell.ToString());

    /// <summary>One spelling for 1, 1.0 and 1,00, and for Right_Censored and right-censored.</summary>
    private static string Code(string text) =>
        double.TryParse(text.Replace(',', '.'), out var number) ? (number + 0.0).ToString("R") : HeaderWords.Plain(Wording.Shorten(text)) is { Length: > 0 } plain ? plain : text;

    private static bool? Meaning(string code, string header)
    {
        if (Failed.Contains(code) || Censored.Contains(code))
        {
            return Failed.Contains(code);
        }

        if (code is not ("0" or "1" or "true" or "false" or "yes" or "no" or "y" or "n"))
        {
            return null;
        }

        // A header that brings its own key, as in "Status (0 = failed)", is not taken at its first word.
        var (plain, affirmed) = (HeaderWords.Plain(header), code is "1" or "true" or "yes" or "y");
        var bare = header.Split('(', '[')[0];
        return HeadersOfFailure.Contains(HeaderWords.Plain(bare)) && HeaderWords.Plain(header[bare.Length..]) is "" or "0 1" or "1 0" or "y n" or "yes no" or "1 failed" or "1 failed 0 censored" ? affirmed
            : plain is "censored" or "is censored" or "suspended" && code is "yes" or "no" or "y" or "n" ? !affirmed
            : throw Faults.At("failedCode", $"Under {Wording.Quote(header)}, {(char.IsDigit(code[0]) ? "1" : "true")} means failed in some programs and censored in others. "
                + "Set failedCode to the text that means failed, such as \"1\" or \"0\".");
    }
}
