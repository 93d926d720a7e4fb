using StepStress.Api.Rendering;

namespace StepStress.Api.Uploads.Preview;

/// <summary>A preview has no report, but a summary like every answer.</summary>
internal static class PreviewSummary
{
    public static AnswerSummary Of(PreviewResponse preview)
    {
        var reading = preview.Reading;
        var required = preview.Questions.Count(question => question.Required);
        var (verdict, reason) = (reading.Rows, required, preview.Questions.Length) switch
        {
            (0, _, _) => Judgement.Bad("No results could be read from the file yet."),
            (_, > 0, _) => Judgement.Caution($"{Labels.Count(required, "question")} must be answered before a fit."),
            (_, _, > 0 and var open) => Judgement.Caution($"{Labels.Count(open, "open question")} may change the fit."),
            _ => Judgement.Good("The file can be fitted as it was read."),
        };
        var headline =
            $"{Labels.Count(reading.Rows, "row")}, {reading.Failed:N0} failed and {reading.Censored:N0} survived.";
        return new(
            headline,
            verdict,
            [reason, .. preview.Questions.Take(2).Select(one => PlainWords.Of(one.Question))]
        );
    }
}
