namespace StepStress.Api.Rendering;

/// <summary>The answer in plain sentences, as the workbench and the reports show it. The wording may change.</summary>
/// <param name="Headline">What to do, or what was found.</param>
/// <param name="Verdict">How far the answer can be relied on.</param>
/// <param name="Details">The reason for the verdict first, then what must be read with the headline.</param>
public sealed record AnswerSummary(string Headline, Verdict Verdict, string[] Details);

/// <summary>How far an answer can be relied on.</summary>
public enum Verdict
{
    /// <summary>It serves its purpose, under the stated assumptions.</summary>
    Good,

    /// <summary>It may serve, but something must be weighed first.</summary>
    Caution,

    /// <summary>It does not serve as it stands.</summary>
    Bad,
}
