using StepStress.Import.Reading;

namespace StepStress.Import.Detection;

/// <summary>Checks the words above, between and under the results, where they say what the table does not.</summary>
internal sealed class NoteRowChecks(ReadingContext context, List<UnitGroup> groups)
{
    private static readonly Words Survivors = new("survived, survivors, suspended, unfailed, running");

    /// <summary>These may as well describe the rig or the report.</summary>
    private static readonly Words Vague = new("ok, good, pass, passed, operating, operational, functional, working");

    private static readonly Words Others = new("more, other, remaining, additional, further");
    private static readonly Words Units = new("units, samples");
    private static readonly Words Rejections = new("exclude, ignore, omit, disregard, discard, invalid");

    private readonly long listed = groups.Sum(group => (long)group.Count);
    private readonly bool listsSurvivors = groups.Exists(group => !group.Failed);

    private bool HasSurvivors => listsSurvivors || context.Test.Units > listed;

    public void Run()
    {
        context.Table.NoteRows.ForEach(Judge);
        PooledHeadings();
    }

    private static bool TellsOfSurvivors(string[] words) => StatusWords.OutcomeOf(string.Join(' ', words)) == Outcome.Survived || Survivors.OccurIn(words);

    private void Judge(NoteRow note)
    {
        var words = Words.Of(note.Text);
        var says = $"says {Phrase.Quote(note.Text)}";
        if (Rejections.OccurIn(words) || TellsOfMoreSurvivors(words))
        {
            context.WarnOfNoteRow(note, $"{says}, which was not acted on. Make the table say it; or, if it does, name the row in skipRows.");
        }
        else if (note.IsLikeResult)
        {
            context.WarnOfNoteRow(note, "looks like a result, but stands above the header and was not read. Move it down, or name it in skipRows.");
        }
        else if (!HasSurvivors && !context.Roles.IsDeclined(Role.Status) && DeniesThatAllFailed(note, words))
        {
            context.WarnOfNoteRow(
                note,
                $"{says}, but every unit was read as a failure. List the survivors with a status, or give units and endTime; if there were none, name the row in skipRows."
            );
        }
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
        var headings = context.Table.NoteRows.Where(note => note.Position < context.Table.Count).DistinctBy(note => note.Position);
        if (context.Test is { Stresses: [], ChangeTimes: null } && headings.Count(note => StressText.InLabel(note.Text).Count > 0) > 1)
        {
            context.Log.Warn(
                "stress",
                "Headings seem to put the rows under different stresses, which were pooled. Give stress, with use and relation."
            );
        }
    }
}
