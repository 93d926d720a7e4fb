namespace StepStress.Import;

/// <summary>Notes, skipped rows, warnings and errors. Reading goes on after each, so that a preview shows all.</summary>
internal sealed class ImportLog
{
    public const int MostListed = 1000;

    private const int MostQuestions = 50;

    public List<string> Notes { get; private init; } = [];

    /// <summary>The first <see cref="MostListed"/>.</summary>
    public List<SkippedRow> Skipped { get; private init; } = [];

    public int SkippedCount { get; private set; }

    /// <summary>Each is a <c>file-doubtful</c> warning of an upload.</summary>
    public List<OpenQuestion> Warnings { get; private init; } = [];

    /// <summary>Any of these makes an upload a 400.</summary>
    public List<OpenQuestion> Errors { get; private init; } = [];

    /// <summary>True once a longer list would help nobody.</summary>
    public bool IsFull => Errors.Count >= MostQuestions;

    public ImportLog Copy() =>
        new()
        {
            Notes = [.. Notes],
            Skipped = [.. Skipped],
            SkippedCount = SkippedCount,
            Warnings = [.. Warnings],
            Errors = [.. Errors],
        };

    public void Note(string text)
    {
        if (Notes.Count < MostQuestions && !Notes.Contains(text))
        {
            Notes.Add(text);
        }
    }

    public void Skip(int rowNumber, string reason)
    {
        if (SkippedCount++ < MostListed)
        {
            Skipped.Add(new(rowNumber, reason));
        }
    }

    public void Warn(string field, string message, params IEnumerable<string> choices) => Add(Warnings, field, message, choices);

    public void Refuse(string field, string message, params IEnumerable<string> choices) => Add(Errors, field, message, choices);

    private static void Add(List<OpenQuestion> questions, string field, string message, IEnumerable<string> choices)
    {
        if (questions.Count < MostQuestions && !questions.Exists(question => question.Question == message))
        {
            questions.Add(new(field, message, [.. choices.Take(MostListed)]));
        }
    }
}

/// <summary>A row of the file that was not read as results.</summary>
/// <param name="Row">Its number as a spreadsheet shows it, from 1.</param>
/// <param name="Reason">Why not.</param>
public sealed record SkippedRow(int Row, string Reason);

/// <summary>Something that the file leaves open.</summary>
/// <param name="Field">The path of the field in <c>design</c> that settles it; <c>file</c> if the file itself must be mended.</param>
/// <param name="Question">What is open, and how to settle it.</param>
/// <param name="Choices">Values that the field may take, as text; empty if it is free.</param>
public sealed record OpenQuestion(string Field, string Question, string[] Choices);
