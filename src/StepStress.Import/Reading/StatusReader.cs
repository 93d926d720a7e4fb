using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>Reads a status column. What a blank means depends on the other cells, and on where the blanks fall.</summary>
internal sealed class StatusReader
{
    private readonly ReadingContext context;
    private readonly Column column;
    private readonly Distinct values;
    private readonly Outcome[] meanings;
    private readonly string?[] causes;
    private readonly bool isRefused;

    /// <param name="isAtEnd">True for a row without a time, or at the last time of its stress.</param>
    public StatusReader(ReadingContext context, Column column, Func<int, bool> isAtEnd)
    {
        this.context = context;
        this.column = column;
        values = column.Distinct!;
        var given = context.Settings.FailedCode is { } code ? [code] : context.Settings.FailedCodes;
        var before = context.Log.Errors.Count;
        meanings = given is null ? StatusKey.Meanings(column) : StatusKey.Meanings(column, given, context);
        causes =
        [
            .. values.Texts.Select(
                (text, i) => meanings[i] == Outcome.Failed && (context.Settings.FailedCodes is not null || StatusKey.IsMode(column, i)) ? text : null
            ),
        ];
        if (given is null)
        {
            SettleLetteredModes(isAtEnd);
            SettleUnknown(isAtEnd);
        }

        isRefused = context.Log.Errors.Count > before;
        SettleBlanks(isAtEnd, isGiven: given is not null);
        context.FailedCode = context.Settings.FailedCode ?? TextsOf(Outcome.Failed).FirstOrDefault();
        foreach (var text in TextsOf(Outcome.Survived).Take(6))
        {
            context.Log.Note($"{Phrase.Quote(text)} was taken to mean censored.");
        }
    }

    private bool IsHeaded => column.Topic is Topic.Status or Topic.Failure or Topic.Survival || context.Roles.IsNamed(Role.Status);

    public Outcome OutcomeOf(int row) => meanings[values[row]];

    public string? CauseOf(int row) => causes[values[row]];

    public bool IsBlank(int row) => StatusWords.IsNothing(values.Codes[values[row]]);

    /// <summary>For a failure that its status says was found at an inspection: whether that was the first.</summary>
    public bool? FoundAtFirstInspection(int row) =>
        values.Codes[values[row]] switch
        {
            "left censored" => true,
            "interval censored" => false,
            _ => null,
        };

    public void ReportUnknown(int row)
    {
        if (!isRefused)
        {
            var fault = column[row].IsEmpty ? "Is empty" : $"{Phrase.Quote(column[row].ToString())} means neither failed nor censored";
            context.Fault(row, column, $"{fault}. Write failed or censored, or set failedCode or failedCodes to the text that means failed.");
        }
    }

    private IEnumerable<string> TextsOf(Outcome outcome) =>
        Enumerable
            .Range(0, meanings.Length)
            .Where(i => meanings[i] == outcome && values.Texts[i] != "")
            .OrderByDescending(i => values.Counts[i])
            .Select(i => values.Texts[i]);

    private List<int> Places(bool blank) =>
        [.. Enumerable.Range(0, meanings.Length).Where(i => meanings[i] == Outcome.Unknown && StatusWords.IsNothing(values.Codes[i]) == blank)];

    /// <summary>Among failure modes, C may as well be the one after A and B, and S a short.</summary>
    private void SettleLetteredModes(Func<int, bool> isAtEnd)
    {
        if (column.Topic != Topic.Cause || context.Roles.IsNamed(Role.Status))
        {
            return;
        }

        var places = Enumerable.Range(0, meanings.Length).ToList();
        var letters = places.FindAll(i => meanings[i] == Outcome.Survived && values.Codes[i] is [>= 'a' and <= 'z']);
        var hasModes = places.Exists(i => meanings[i] == Outcome.Failed && StatusWords.OutcomeOf(values.Codes[i]) != Outcome.Failed);
        if (hasModes && !RowsOf(letters).TrueForAll(row => isAtEnd(row)))
        {
            Assume(letters, Outcome.Survived, isSure: false);
        }
    }

    private void SettleUnknown(Func<int, bool> isAtEnd)
    {
        var unknown = Places(blank: false);
        if (unknown.Count == 0)
        {
            return;
        }

        var texts = unknown.ConvertAll(i => values.Texts[i]);
        if (column.Topic == Topic.Cause && unknown.TrueForAll(i => values.Codes[i] == "0"))
        {
            Assume(unknown, Outcome.Survived, isSure: RowsOf(unknown).TrueForAll(row => isAtEnd(row)));
        }
        else if (!IsHeaded && meanings.Contains(Outcome.Survived) && !texts.Exists(text => text.StartsWith('#')))
        {
            Assume(unknown, Outcome.Failed, isSure: false);
        }
        else if (unknown.TrueForAll(i => StatusWords.Affirms(values.Codes[i]) is not null) && meanings.All(outcome => outcome == Outcome.Unknown))
        {
            context.Log.Refuse(
                "failedCode",
                $"Under {column.Quoted}, {Phrase.Quote(texts[0])} means failed in some programs and censored in others. Set failedCode to the text that means failed.",
                texts
            );
        }
        else if (!meanings.Contains(Outcome.Failed) && !texts.Exists(text => text.StartsWith('#')))
        {
            var field = texts.Count > 2 || (texts.Count == 2 && meanings.Contains(Outcome.Survived)) ? "failedCodes" : "failedCode";
            var seen = string.Join(", ", texts.Take(6).Select(Phrase.Quote));
            context.Log.Refuse(
                field,
                $"{context.Table.Place(RowsOf(unknown)[0], column)}: it is not known which of {seen} mean failed. Set {field} to the text that does, or set columns.status to null if every row is a failure.",
                texts.Take(20)
            );
        }
    }

    private void SettleBlanks(Func<int, bool> isAtEnd, bool isGiven)
    {
        var blanks = Places(blank: true);
        var fails = meanings.Contains(Outcome.Failed);
        var survives = meanings.Contains(Outcome.Survived);
        if (blanks.Count == 0)
        {
            return;
        }

        var rows = RowsOf(blanks);
        var areAtEnd = rows.TrueForAll(row => isAtEnd(row));
        if (fails && survives)
        {
            // Beside None, a blank mode is a failure that nobody has looked into.
            Assume(IsHeaded ? [] : blanks, Outcome.Failed, isSure: column.Topic == Topic.Cause && !areAtEnd);
        }
        else if (survives)
        {
            var marked = RowsOf([.. Enumerable.Range(0, meanings.Length).Where(i => meanings[i] == Outcome.Survived)]);
            Assume(
                blanks,
                Outcome.Failed,
                isSure: column.Topic == Topic.Survival || context.Roles.IsNamed(Role.Status) || marked.TrueForAll(row => isAtEnd(row))
            );
        }
        else if (isGiven || column.Topic == Topic.Failure || (fails && areAtEnd))
        {
            Assume(blanks, Outcome.Survived, isSure: true);
        }
        else if (column.Topic == Topic.Survival && Places(blank: false).Count == 0)
        {
            Assume(blanks, Outcome.Failed, isSure: true);
        }
        else if (!IsHeaded || column.Topic == Topic.Cause)
        {
            var isNamed = context.Roles.IsNamed(Role.Status);
            Assume(blanks, column.Topic == Topic.Cause && !isNamed ? Outcome.Failed : Outcome.Survived, isSure: isNamed);
        }
    }

    private List<int> RowsOf(List<int> places)
    {
        var wanted = places.ToHashSet();
        return [.. column.Rows().Where(row => wanted.Contains(values[row]))];
    }

    private void Assume(List<int> places, Outcome outcome, bool isSure)
    {
        if (places.Count == 0)
        {
            return;
        }

        places.ForEach(i => meanings[i] = outcome);
        var what = values.Texts[places[0]] == "" ? "A blank" : Phrase.Quote(values.Texts[places[0]]);
        var assumed = $"{what} under {column.Quoted} was taken to mean {(outcome == Outcome.Failed ? "failed" : "censored")}";
        if (isSure)
        {
            context.Log.Note($"{assumed}.");
            return;
        }

        context.Log.Warn(
            "columns.status",
            $"{assumed}, in {context.NameRows(RowsOf(places))}. If the column says which units failed, name it in columns.status, with failedCodes for words of your own; if every row is a failure, set that to null.",
            column.Name
        );
    }
}
