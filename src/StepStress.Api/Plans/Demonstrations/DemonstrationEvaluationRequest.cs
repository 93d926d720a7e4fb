namespace StepStress.Api.Plans.Demonstrations;

/// <summary>Asks what a finished pass-or-fail test shows.</summary>
public sealed record DemonstrationEvaluationRequest : DemonstrationScenarioRequest
{
    /// <summary>Units that were put on test, from 1 to 1e9.</summary>
    public required int Units { get; init; }

    /// <summary>How long each unit that did not fail was tested, in time from 1e-30 to 1e30.</summary>
    public required double EndTime { get; init; }

    /// <summary>Units that had failed by then, from 0 to 10,000.</summary>
    public required int Failures { get; init; }

    internal override double? FixedEnd => EndTime;

    internal override DemonstrationEvaluationRequest WithDefaults() =>
        (DemonstrationEvaluationRequest)base.WithDefaults();
}
