namespace StepStress.Import.Detection;

/// <summary>A row that holds no results, such as a title or a comment, but may say something about them.</summary>
/// <param name="Number">As a spreadsheet shows it.</param>
/// <param name="Position">How many rows of results come before it.</param>
internal sealed record NoteRow(int Number, int Position, string Text)
{
    /// <summary>True if it has a time and a status, though it stands above the header.</summary>
    public bool IsLikeResult { get; init; }

    /// <summary>True if it starts with # or //.</summary>
    public bool IsComment { get; init; }
}
