using StepStress.Api.Rendering;
using StepStress.Core;

namespace StepStress.Api.Pipeline;

/// <summary>What every answer has.</summary>
public abstract record Response
{
    /// <summary>The answer in plain sentences, with a verdict.</summary>
    /// <remarks>The pipeline adds it from the route's report, once the rest is known.</remarks>
    public AnswerSummary Summary { get; init; } = new("", Verdict.Caution, []);

    /// <summary>What to know before trusting this answer; often empty.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The version of the service that computed it.</summary>
    public string Version { get; } = Service.Version;
}
