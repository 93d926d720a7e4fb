using System.ComponentModel;

namespace StepStress.Api.Plans.Demonstrations;

/// <summary>Asks for the size of a pass-or-fail test. Give <c>units</c> or <c>endTime</c>, and the other is found.</summary>
public sealed record DemonstrationRequest : DemonstrationScenarioRequest
{
    /// <summary>The test is passed with at most so many failures, from 0 to 10,000. Default 0.</summary>
    [DefaultValue(0)]
    public int? AllowedFailures { get; init; }

    /// <summary>Units on test, from 1 to 1e9, and more than may fail.</summary>
    public int? Units { get; init; }

    /// <summary>How long each unit is tested, in time from 1e-30 to 1e30.</summary>
    public double? EndTime { get; init; }

    internal override double? FixedEnd => EndTime;

    internal override DemonstrationRequest WithDefaults() =>
        (DemonstrationRequest)base.WithDefaults() with { AllowedFailures = AllowedFailures ?? 0 };
}
