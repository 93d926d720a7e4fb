using StepStress.Import.Reading;

namespace StepStress.Import.Detection;

/// <summary>Checks the words above, between and under the results, where they say what the table does not.</summary>
internal sealed class NoteRowChecks(DetectionContext context)
{
    private static readonly Words Survivors = new("survived, survivors, suspended, unfailed, running");

    /// <summary>These may as well describe the rig or the report.</summary>
    private static readonly Words Vague = new("ok, good, pass, passed, operating, operational, functional, working");

    private static readonly Words Others = new("more, other, remaining, additional, further");
    private static readonly Words Units = new("units, samples");
    private static readonly Words Rejections = new("exclude, ignore, omit, disregard, discard, invalid");

    private readonly long listed = context.Groups.Sum(group => (long)group.Count);
    private readonly bool listsSurvivors = context.Groups.Exists(group => !group.Failed);

    private bool HasSurvivors => listsSurvivors || context.Test.Units > listed;

    public void Run()
    {
        context.Table.NoteRows.ForEach(Judge);
        PooledHeadings();
    }

    private static bool TellsOfSurvivors(string[] words) =>
        StatusWords.OutcomeOf(string.Join(' ', words)) == Outcome.Survived || Survivors.OccurIn(words);

    private void Judge(NoteRow note)
    {
        var words = Words.Of(note.Text);
        if (Rejections.OccurIn(words) || TellsOfMoreSurvivors(words))
        {
            context.WarnOfNoteRow(note, "which was not acted on", "Make the table say it");
        }
        else if (!HasSurvivors && !context.Roles.IsDeclined(Role.Status) && DeniesThatAllFailed(note, words))
        {
            const string Cure =
                "List the survivors with a status, or in a block of their own, or give units and endTime";
            context.WarnOfNoteRow(note, "but every unit was read as a failure", Cure);
        }
        else if (HeaderWords.Interruption.OccurIn(words) && context.Roles.IsOpen(Role.Downtime))
        {
            context.WarnOfNoteRow(note, "but no time off test was taken off", "Give each unit's in columns.downtime");
        }
        else if (words.Any(word => word is "log" or "ln" or "logarithm" or "logarithms") && AreSmall())
        {
            context.WarnOfNoteRow(note, "but the times were taken as they stand", "Give their format as log10 or ln");
        }
        else if (InheritsStress(note))
        {
            const string Cure = "Head them with their stress alone, or give them a block with its stress in values";
            context.WarnOfNoteRow(note, "and the rows under it were taken to be at the stress above it", Cure);
        }
    }

    /// <summary>The word log means a logarithm only if the times are as small as logarithms are.</summary>
    private bool AreSmall() =>
        context.Groups.TrueForAll(group => group.Time < 20 && group.Time > 0.5)
        && context.Groups.Exists(group => !double.IsInteger(group.Time))
        && context.Roles[Role.Time] is { Header.TimeUnit: null or { IsClock: false } } time
        && context.FormatOf(time) is null;

    /// <summary>A heading such as "Controls" may start a group that does not share the stress above it.</summary>
    private bool InheritsStress(NoteRow note)
    {
        var isBetween = note.Position > 0 && note.Position < context.Table.Count;
        var isComment = note.Text is ['#', ..] or ['/', '/', ..] || SummaryLabels.IsStatistic(note.Text);
        var atPlace = context.Table.NoteRows.Where(other => other.Position == note.Position);
        bool IsBlank(Column? column) => column is not null && StressReader.IsBlank(column[note.Position].ToString());
        return isBetween
            && !isComment
            && (context.Roles.InHeadings.Count > 0 || context.Roles.Stresses.Any(IsBlank))
            && atPlace.All(other => StressReader.InHeading(other.Text).Count == 0);
    }

    private bool TellsOfMoreSurvivors(string[] words) =>
        HasSurvivors && context.Test.Units is null && TellsOfSurvivors(words) && Others.OccurIn(words) && Units.OccurIn(words);

    private bool DeniesThatAllFailed(NoteRow note, string[] words)
    {
        if (context.Test.Units is null && TitleFacts.SampleSizeIn(note.Text) > listed)
        {
            return true;
        }

        var isHeading = note.Position < context.Table.Count && note.Number > context.Table.HeaderNumber;
        var isWeak = (Vague.OccurIn(words) && !words.Contains("units")) || words is ["end", "of", "test"];
        return TellsOfSurvivors(words) && !isWeak && (isHeading || words.Length > 1);
    }

    private void PooledHeadings()
    {
        // In a lone column of times, "700 C" passes for a heading.
        var isAlone = context.Table.Columns.Count == 1 && context.Test.Stresses is [];
        var marked =
            context.Table.NoteRows.Find(note => isAlone && note.Position > 0 && StressText.In(note.Text).Count > 0);
        if (marked is { Text.Length: < 12 })
        {
            context.WarnOfNoteRow(marked, "which was not read as a time", "Give its mark in statusMeanings");
        }

        var headings = context.Table.NoteRows.Where(note => note.Position < context.Table.Count)
            .DistinctBy(note => note.Position);
        if (context.Test is { Stresses: [], ChangeTimes: null }
            && headings.Count(note => StressText.InLabel(note.Text).Count > 0) > 1)
        {
            context.Log.Warn(
                "stress",
                "Headings seem to put the rows under different stresses, which were pooled. Give stress, with use and relation."
            );
        }
    }
}
