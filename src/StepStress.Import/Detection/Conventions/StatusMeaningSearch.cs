using StepStress.Import.Reading;

namespace StepStress.Import.Detection;

/// <summary>Finds what each text of a status column means, and a blank by where the blanks fall.</summary>
internal sealed class StatusMeaningSearch(DetectionContext context, Column column, Func<ReadingContext> trial)
{
    private readonly Distinct values = column.Distinct!;
    private readonly bool isNamed = context.Roles.IsNamed(Role.Status);
    private StatusMeaning?[] meanings = [];

    private bool IsHeaded => column.Topic is Topic.Status or Topic.Failure or Topic.Survival || isNamed;

    private IEnumerable<int> Places => Enumerable.Range(0, values.Codes.Length);

    /// <summary>For each row: true if it has no time, or has the last time of its stress.</summary>
    private bool[] AtEnd => field ??= FindEnds(trial());

    public static void Run(DetectionContext context, bool isOneOfSeveral)
    {
        var roles = context.Roles;
        if (context.Layout == FileLayout.PassFail)
        {
            OfGrid(context);
            return;
        }

        if (roles.IsOpen(Role.Status) && context.Wide is [])
        {
            WithoutColumn(context, isOneOfSeveral);
        }

        var constants = context.Wide.Select(one => one.Values).Append(context.Values);
        foreach (var text in constants.Select(values => values?.GetValueOrDefault("status").ToString() ?? ""))
        {
            if (StatusWords.OutcomeOf(StatusWords.Code(text)).ToMeaning() is { } meaning
                && !Enum.TryParse(text, true, out StatusMeaning _))
            {
                context.Meanings.TryAdd(text, meaning);
            }
        }

        var wide = context.Wide.Select((one, i) =>
            (Status: one.Status is null ? null : roles.Find(one.Status, "wide", true), i));
        foreach (var (status, view) in
            wide.Append((roles[Role.Status], 0)).Where(one => one.Item1?.Distinct is not null))
        {
            new StatusMeaningSearch(context, status!, () => context.Trial().Views(Role.Time).ElementAt(view)).Find();
        }
    }

    /// <summary>A list may say in its header, its title or its sheet's name that it holds the survivors.</summary>
    private static void WithoutColumn(DetectionContext context, bool isOneOfSeveral)
    {
        var titles =
            context.Table.NoteRows.Where(note => note.Position == 0 && isOneOfSeveral).Select(note => note.Text);
        var header = context.Roles[Role.Time]?.Header.Text;
        var words = Words.Of($"{string.Join(' ', titles)} {context.Table.Sheet.Name} {header}");
        var saysSurvivors = HeaderWords.Survivors.OccurIn(words) && !StatusWords.Failure.OccurIn(words);
        if (saysSurvivors && isOneOfSeveral)
        {
            context.SetValue("status", "censored");
            context.Log.Note("A block that is headed as survivors was taken to hold only those.");
        }
        else if (saysSurvivors
            && context.Roles[Role.Time]?.Sample.TrueForAll(cell => Numbers.Either(cell) is not null) == true)
        {
            context.Log.Warn(
                "columns.status",
                "The table is headed as survivors, but its times were taken as failures. List it and the failures in "
                    + "blocks; or, if they are failures, set columns.status to null."
            );
        }
        else if (!isOneOfSeveral && context.Meanings.Count > 0
            && context.Meanings.Values.All(meaning => meaning == StatusMeaning.Failed)
            && !context.Meanings.ContainsKey(""))
        {
            const string Cure = """Give "" a meaning in statusMeanings.""";
            context.Log.Warn("statusMeanings", $"Times without a mark were taken as failures too. {Cure}");
        }
    }

    /// <summary>Under a read-out a cross is a failure. If only failures are marked, a blank is a pass.</summary>
    private static void OfGrid(DetectionContext context)
    {
        var texts = context.Roles.Wide.SelectMany(column => column.Distinct?.Texts ?? []).Distinct().ToList();
        var failed = Array.ConvertAll(context.Settings.Failed, StatusWords.Code);
        var known = context.Meanings.Keys.Select(StatusWords.Code).ToList();
        var unknown = new List<string>();
        foreach (var (text, code) in texts.Select(text => (text, StatusWords.Code(text))))
        {
            var isFailed = failed.Contains(code) || code is "x" or "×" || StatusWords.IsMode(code);
            var isOtherDigit = (code, failed) is ("0", ["1"]) or ("1", ["0"]);
            var meaning = isFailed
                ? StatusMeaning.Failed
                : isOtherDigit ? StatusMeaning.Censored : StatusWords.OutcomeOf(code).ToMeaning();
            if (!known.Contains(code) && !StatusWords.IsNothing(code)
                && (meaning is null || !context.Meanings.TryAdd(text, meaning.Value)))
            {
                unknown.Add(text);
            }
        }

        if (unknown.Count > 0)
        {
            var fault = $"It is not known what {Phrase.Quote(unknown)} under the read-outs mean.";
            context.Log.Refuse(
                "statusMeanings", $"{fault} Give each in statusMeanings, with censored for a pass.", unknown);
        }
        else if (!context.Meanings.ContainsValue(StatusMeaning.Censored))
        {
            context.Meanings.TryAdd("", StatusMeaning.Censored);
            context.Log.Note("A blank under a read-out was taken as a pass.");
        }
    }

    private static bool[] FindEnds(ReadingContext view)
    {
        var times = view[Role.Time] is { } time ? new TimeReader(view).ReadLives(time) : null;
        var stresses = view.Test.NeedsStresses ? new StressReader(view).Read() : new double[]?[view.Table.Count];
        var lives =
            stresses.Select((level, row) => (Level: level ?? [], Time: times?.Values[row] ?? double.NaN)).ToList();
        var last = lives.AggregateBy(life => life.Level, 0.0, (most, life) => double.MaxNumber(most, life.Time))
            .ToDictionary();

        // One unit is always the last, so only a tie says anything.
        var tied = lives.CountBy(life => life.Time).Where(tie => tie.Value > 1).Select(tie => tie.Key).ToHashSet();
        bool IsLast((double[] Level, double Time) life) =>
            view.Test.EndTime is { } end ? life.Time == end : life.Time == last[life.Level] && tied.Contains(life.Time);
        return [.. lives.Select((life, row) =>
            double.IsNaN(life.Time) || times!.Marks[row] == StatusMeaning.Censored || IsLast(life))];
    }

    private void Find()
    {
        var failed = context.Settings.Failed;
        var given = UnitReader.Meanings(values, context.Settings.StatusMeanings);
        var outcomes = failed is [] ? StatusKey.Meanings(column) : StatusKey.Meanings(column, failed, context);
        StatusMeaning? ByWords(int i) =>
            StatusKey.IsLeft(values, i) ? StatusMeaning.FailedBefore : outcomes[i].ToMeaning();
        var isGiven = context.Settings.StatusMeanings!.Count > 0;
        meanings = [.. Places.Select(i => isGiven ? given[i] ?? ByWords(i) : ByWords(i))];
        if (failed is [])
        {
            SettleLetteredModes(isGiven);
            SettleUnknown();
        }

        SettleBlanks(isGiven: failed is not []);
        foreach (var i in Places.Where(i => meanings[i] is not null).OrderByDescending(i => values.Counts[i]))
        {
            context.Meanings.TryAdd(values.Texts[i], meanings[i]!.Value);
        }

        // Texts that tell how each unit failed also name the causes.
        var failures = With(StatusMeaning.Failed);
        var areModes =
            context.Settings.FailedCodes is not null || failures.TrueForAll(i => StatusKey.IsMode(column, i));
        if (failures.Count > 0 && areModes && context.Test.TakesCauses && context.Roles.IsOpen(Role.Cause)
            && context.Wide is [])
        {
            context.Roles.Take(Role.Cause, column);
        }

        foreach (var i in With(StatusMeaning.Censored).Where(i => values.Texts[i] != "").Take(6))
        {
            context.Log.Note($"{Phrase.Quote(values.Texts[i])} was taken to mean censored.");
        }
    }

    private List<int> With(StatusMeaning? meaning) => [.. Places.Where(i => meanings[i] == meaning)];

    private List<int> Unknown(bool blank) => With(null).FindAll(i => StatusWords.IsNothing(values.Codes[i]) == blank);

    private List<int> RowsOf(List<int> places)
    {
        var wanted = places.ToHashSet();
        return [.. column.Rows().Where(row => wanted.Contains(values[row]))];
    }

    private bool AreAtEnd(List<int> places) => RowsOf(places).TrueForAll(row => AtEnd[row]);

    /// <summary>Among failure modes, C may as well be the one after A and B, and S a short.</summary>
    private void SettleLetteredModes(bool isGiven)
    {
        var letters = With(StatusMeaning.Censored).FindAll(i => values.Codes[i] is [>= 'a' and <= 'z']);
        var hasModes = With(StatusMeaning.Failed).Exists(i => StatusWords.OutcomeOf(values.Codes[i]) != Outcome.Failed);
        if (column.Topic == Topic.Cause && !isNamed && !isGiven && hasModes && !AreAtEnd(letters))
        {
            Assume(letters, StatusMeaning.Censored, isSure: false);
        }
    }

    private void SettleUnknown()
    {
        var unknown = Unknown(blank: false);
        var texts = unknown.ConvertAll(i => values.Texts[i]);
        var survives = meanings.Contains(StatusMeaning.Censored);
        if (unknown.Count == 0 || texts.Exists(text => text.StartsWith('#')))
        {
            return;
        }

        if (column.Topic == Topic.Cause && unknown.TrueForAll(i => values.Codes[i] == "0"))
        {
            Assume(unknown, StatusMeaning.Censored, isSure: AreAtEnd(unknown));
        }
        else if (isNamed && column is { Shape: Shape.Stamp, Header.MentionsFailure: true })
        {
            // A date of failure says that the unit failed.
            Assume(unknown, StatusMeaning.Failed, isSure: true);
        }
        else if (!IsHeaded && survives)
        {
            Assume(unknown, StatusMeaning.Failed, isSure: false);
        }
        else if (!meanings.Contains(StatusMeaning.Failed))
        {
            var field = texts.Count > 2 || (texts.Count == 2 && survives) ? "failedCodes" : "failedCode";
            context.Log.Refuse(
                field,
                $"{context.Table.Cells.Place(RowsOf(unknown)[0], column)}: it is not known which of "
                    + $"{Phrase.Quote(texts)} "
                    + $"mean failed, and programs disagree on 0 and 1. Set {field} to the text that does, or give each "
                    + "text in statusMeanings; or set columns.status to null if every row is a failure.",
                texts.Take(20)
            );
        }
    }

    private void SettleBlanks(bool isGiven)
    {
        var blanks = Unknown(blank: true);
        var (fails, survivors) = (meanings.Contains(StatusMeaning.Failed), With(StatusMeaning.Censored));
        var time = context.Roles[Role.Time];
        if (blanks.Count == 0)
        {
            return;
        }

        if (fails && survivors.Count > 0 && !IsHeaded)
        {
            // Beside None, a blank mode is a failure that nobody has looked into.
            Assume(blanks, StatusMeaning.Failed, isSure: column.Topic == Topic.Cause && !AreAtEnd(blanks));
        }
        else if (!fails && survivors.Count > 0)
        {
            Assume(
                blanks, StatusMeaning.Failed, isSure: column.Topic == Topic.Survival || isNamed || AreAtEnd(survivors));
        }
        else if (survivors.Count == 0 && (isGiven || column.Topic == Topic.Failure || (fails && AreAtEnd(blanks))))
        {
            Assume(blanks, StatusMeaning.Censored, isSure: true);
        }
        else if (survivors.Count == 0 && column.Topic == Topic.Survival && Unknown(blank: false).Count == 0)
        {
            Assume(blanks, StatusMeaning.Failed, isSure: true);
        }
        else if (survivors.Count == 0 && (!IsHeaded || column.Topic == Topic.Cause))
        {
            var isFailure = column.Topic == Topic.Cause && !isNamed;
            Assume(blanks, isFailure ? StatusMeaning.Failed : StatusMeaning.Censored, isSure: isNamed);
        }
        else if (time?.Header.MentionsFailure == true
            && !RowsOf(blanks).Exists(row => AtEnd[row] && !double.IsNaN(time.NumberAt(row))))
        {
            // Under a header such as Failure time, a time before the end says by itself that the unit failed.
            Assume(blanks, StatusMeaning.Failed, isSure: true);
        }
    }

    private void Assume(List<int> places, StatusMeaning meaning, bool isSure)
    {
        places.ForEach(i => meanings[i] = meaning);
        var what = values.Texts[places[0]] == "" ? "A blank" : Phrase.Quote(values.Texts[places[0]]);
        var assumed = $"{what} under {column.Quoted} was taken to mean "
            + $"{(meaning == StatusMeaning.Failed ? "failed" : "censored")}";
        if (isSure)
        {
            context.Log.Note($"{assumed}.");
            return;
        }

        context.Log.Warn(
            "columns.status",
            $"{assumed}, in {context.Table.Cells.NameRows(RowsOf(places))}. If the column says which "
                + "units failed, name it "
                + "in columns.status, and give its texts in statusMeanings; if every row is a failure, set "
                + "that to null.",
            column.Name
        );
    }
}
