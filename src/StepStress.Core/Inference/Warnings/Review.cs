using StepStress.Core.Likelihood;

namespace StepStress.Core.Inference.Warnings;

/// <summary>Adds to the findings what an engineer should know before trusting them.</summary>
internal abstract class Review(Findings findings, FitQuestion question)
{
    protected const int FewFailures = 10;

    protected Findings Findings => findings;

    protected FitQuestion Question => question;

    /// <summary>Null for no items.</summary>
    protected static string? List(IEnumerable<string> items) =>
        items.ToList() switch
        {
            [] => null,
            { Count: > 12 } many => $"{string.Join(", ", many.Take(12))} and {many.Count - 12} more",
            var some => string.Join(", ", some),
        };

    protected static string Failures(int count) => count == 1 ? "1 failure" : $"{count} failures";

    /// <summary>"the B10 life (10% failed)".</summary>
    protected static string QuantileName(double probability) =>
        $"the B{100 * probability:G6} life ({100 * probability:G6}% failed)";

    protected bool HasExactIntervals(TestResults results) =>
        findings.MeanLives is [not null, not null]
        && results.Arms.Length == 1
        && Steps.StageEstimator.Applies(IntervalMethod.Exact, results.Protocol);

    protected string StageName(TestResults results, int stage) =>
        question.Form switch
        {
            TestForm.Steps => $"step {stage + 1}",
            TestForm.Levels => $"the level at {results.Layout.Conditions[stage]}",
            _ => "the test",
        };

    protected void Warn(string code, string message) => findings.Warnings.Add(new(code, message));
}
