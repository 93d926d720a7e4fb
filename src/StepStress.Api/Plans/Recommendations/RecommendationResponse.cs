using System.Text.Json.Serialization;
using StepStress.Api.Pipeline;
using StepStress.Core.Planning;
using StepStress.Core.Recommendation;

namespace StepStress.Api.Plans.Recommendations;

/// <summary>The test to run, beside the best of each simple kind.</summary>
/// <param name="Recommended">The test to run.</param>
/// <param name="Alternatives">The best test of each simple kind.</param>
/// <param name="WhatWouldHelp">What the best test would give with more of each resource.</param>
/// <param name="SimulationWithoutAdvice">With <c>replanAt</c>: the recommended test if it is kept as planned.</param>
public sealed record RecommendationResponse(
    RecommendedTest Recommended,
    AlternativeTests Alternatives,
    Improvement[] WhatWouldHelp,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SimulatedOutcome? SimulationWithoutAdvice
) : Response
{
    internal static RecommendationResponse Of(RecommendationRequest request, Warned<RecommendedTests> answer)
    {
        var (found, warnings) = answer;
        RecommendedTest? Best(TestKind kind) =>
            found.Alternatives.TryGetValue(kind, out var test) ? RecommendedTest.Of(test, request) : null;
        var alternatives = new AlternativeTests(
            Best(TestKind.Steps),
            Best(TestKind.InTurn),
            Best(TestKind.SideBySide),
            Best(TestKind.OneLevel)
        );
        return new(
            RecommendedTest.Of(found.Recommended, request),
            alternatives,
            found.Improvements,
            found.WithoutAdvice
        )
        {
            Warnings = warnings,
        };
    }
}

/// <summary>The best test of each simple kind; null where there is none.</summary>
/// <param name="Steps">All units together, in one chamber.</param>
/// <param name="InTurn">Constant stress, one batch after another.</param>
/// <param name="SideBySide">Constant stress, with a chamber for each level.</param>
/// <param name="OneLevel">All units at one level, with the slope taken from the middle of its range.</param>
public sealed record AlternativeTests(
    RecommendedTest? Steps,
    RecommendedTest? InTurn,
    RecommendedTest? SideBySide,
    RecommendedTest? OneLevel
)
{
    internal IEnumerable<RecommendedTest> All =>
        ((RecommendedTest?[])[Steps, InTurn, SideBySide, OneLevel]).OfType<RecommendedTest>();
}
