using System.ComponentModel;
using System.Text.Json.Serialization;
using StepStress.Api.Scenarios;
using StepStress.Core.Information;
using StepStress.Core.Life;
using StepStress.Core.Recommendation;

namespace StepStress.Api.Plans.Recommendations;

/// <summary>
/// Asks which test to run. Each stress's <c>levels</c> are the lowest and the highest that are allowed.
/// </summary>
public sealed record RecommendationRequest : ScenarioRequest, IStressFields
{
    /// <summary>Units for the test, from 2 to 1,000,000; or give <c>targetBoundsRatio</c>.</summary>
    [JsonPropertyOrder(-2)]
    public int? Units { get; init; }

    /// <summary>
    /// Above 1, up to 1e6. Instead of <c>units</c>, the test gets enough of them to reach it. Beside <c>units</c>, a
    /// test that takes advice stops once its results alone reach it.
    /// </summary>
    public double? TargetBoundsRatio { get; init; }

    /// <summary>The deadline, in time from 1e-30 to 1e30.</summary>
    public required double EndTime { get; init; }

    /// <summary>The chambers that can be used, from 1 to 4. Default 1.</summary>
    [DefaultValue(1)]
    public int? Chambers { get; init; }

    /// <summary>
    /// Changes and loadings fall on whole multiples of this time: 24 hours keeps them at one hour of the day.
    /// </summary>
    public double? ChangeEvery { get; init; }

    /// <summary>
    /// The fewest failures that any level may expect under the guess, from 0 to 1,000,000. Default 0.
    /// </summary>
    [DefaultValue(0.0)]
    public double? MinExpectedFailures { get; init; }

    /// <summary>True adds a level halfway, with enough failures to check the life-stress line. Default false.</summary>
    [DefaultValue(false)]
    public bool? CheckLine { get; init; }

    /// <summary>
    /// Up to 50 rising times at which advice will be taken. The recommended test's simulation then follows it.
    /// </summary>
    public double[]? ReplanAt { get; init; }

    /// <summary>
    /// Simulated runs of each test, from 0 to 1,000,000. By default 1,000, or 200 with <c>replanAt</c>.
    /// </summary>
    public int? Replicates { get; init; }

    /// <summary>Any 64-bit whole number. Default 0.</summary>
    [DefaultValue(0L)]
    public long? Seed { get; init; }

    bool IStressFields.ChoosesTest => true;

    internal override Sizing? Sizing =>
        Units is null && TargetBoundsRatio is not null ? new(null, TargetBoundsRatio, null) : null;

    internal override double? FixedEnd => EndTime;

    internal override Condition[] ConditionsOf(StressSetup setup) => setup.Corners;

    internal override RecommendationRequest WithDefaults() =>
        (RecommendationRequest)base.WithDefaults() with
        {
            Criteria = null,
            Uncertainty = Uncertainty?.WithDefaults(isPlan: false, hasTarget: Sizing is not null),
            Chambers = Chambers ?? 1,
            MinExpectedFailures = MinExpectedFailures ?? 0,
            CheckLine = CheckLine ?? false,
            Replicates = Replicates ?? (ReplanAt is null ? 1000 : 200),
            Seed = Seed ?? 0,
        };

    /// <summary>Of a request with its defaults. Where the units are to be found, the scenario's are a start.</summary>
    internal RecommendationProblem ToProblem()
    {
        var scenario = ToScenario(Units ?? (int)Math.Clamp(20 * MinExpectedFailures!.Value, 200, Scenario.MostUnits));
        return new(scenario, EndTime, Chambers!.Value)
        {
            Resolutions = Array.ConvertAll(Setup.All, stress => stress.Resolution),
            ChangeEvery = ChangeEvery,
            MinExpectedFailures = MinExpectedFailures!.Value,
            CheckLine = CheckLine!.Value,
            InspectionsToChoose = Inspections?.Choose,
            TargetBoundsRatio = TargetBoundsRatio,
            ChoosesUnits = Units is null,
            ReplanAt = ReplanAt ?? [],
            Replicates = Replicates!.Value,
            Seed = Seed!.Value,
        };
    }
}
