using System.Text.Json.Serialization;
using StepStress.Core.Information;
using StepStress.Core.Life;
using StepStress.Core.Planning.Criteria;

namespace StepStress.Api.Scenarios;

/// <summary>The fields that plans and evaluations share.</summary>
public abstract record ScenarioRequest : LabelledRequest, IStressFields
{
    /// <summary>The stress in use and the test's levels. Required, unless there are <c>stresses</c>.</summary>
    [JsonPropertyOrder(-1)]
    public StressRequest? Stress { get; init; }

    /// <summary>1 to 4, in place of <c>stress</c>. Entry i of every <c>levels</c> makes step or condition i.</summary>
    [JsonPropertyOrder(-1)]
    public StressRequest[]? Stresses { get; init; }

    /// <summary>With two <c>stresses</c>: true adds the product of their terms, whose coefficient is the last of the slopes.</summary>
    public bool? Interaction { get; init; }

    /// <summary>In place of each stress's <c>use</c>: a duty cycle or mission profile.</summary>
    public UseProfileRequest? UseProfile { get; init; }

    /// <summary>The guessed life.</summary>
    [JsonPropertyOrder(-1)]
    public required LifeRequest Life { get; init; }

    /// <summary>
    /// How far the guess may be off. A plan is then the best over that range, and gains <c>robustness</c>, as does an
    /// evaluation.
    /// </summary>
    public UncertaintyRequest? Uncertainty { get; init; }

    /// <summary>Parameters of <c>life</c> that are taken as sure, and left out of the matrices. Not for a geometric life.</summary>
    public KnownParameter[]? Known { get; init; }

    /// <summary>For a test with a fixed end whose failures are found only at read-outs. A planned change falls on one.</summary>
    public InspectionsRequest? Inspections { get; init; }

    /// <summary>Each plan then gives its <c>cost</c>.</summary>
    public CostsRequest? Costs { get; init; }

    /// <summary>Weibull, lognormal and log-logistic: the share failed, above 0 and below 1, at the life that criterion C aims at. Default 0.1.</summary>
    public double? Quantile { get; init; }

    /// <summary>The time, from 1e-30 to 1e30, whose reliability criterion AV aims at. Default 1 cycle for a geometric life.</summary>
    public double? MissionTime { get; init; }

    /// <summary>
    /// One plan is found for each; an evaluation gives its efficiency under each. Default AV, D, P for a geometric life,
    /// and otherwise C, D, A. AV needs <c>missionTime</c>; P needs two steps without withdrawals.
    /// </summary>
    public CriterionName[]? Criteria { get; init; }

    internal StressSetup Setup => new(this);

    internal ILifeKind Kind => Life.Kind;

    internal int LevelCount => (Stress ?? Stresses![0]).Levels?.Length ?? 0;

    internal bool SlopesAreKnown => Known is not null && Array.Exists(Known, name => name is KnownParameter.Slope or KnownParameter.Slopes);

    internal bool SpreadIsKnown => Known is not null && Array.Exists(Known, name => name is KnownParameter.Shape or KnownParameter.Sigma);

    /// <summary>True if the guess or any alternative to it has a shape or σ.</summary>
    internal bool HasSpread => !Life.Family.HasConstantHazard || Uncertainty?.Alternatives?.Any(one => !one.Life.Family.HasConstantHazard) == true;

    /// <summary>How a plan request sizes its test; null in an evaluation.</summary>
    internal virtual Sizing? Sizing => null;

    /// <summary>The latest end that is asked for; null if failures end the test.</summary>
    internal virtual double? FixedEnd => null;

    /// <summary>The conditions that the test reaches. The last is that at which <c>lifeFactor</c> applies.</summary>
    internal virtual Condition[] ConditionsOf(StressSetup setup) => setup.Levels;

    internal virtual ScenarioRequest WithDefaults() =>
        this with
        {
            Stress = Stress?.WithDefaults(),
            Stresses = Stresses?.Select(stress => stress.WithDefaults()).ToArray(),
            Interaction = Interaction == true ? true : null,
            UseProfile = UseProfile?.WithDefaults(),
            Life = Life.WithDefaults(),
            Uncertainty = Uncertainty?.WithDefaults(Sizing is not null, Sizing?.TargetBoundsRatio is not null),
            Known = Known?.Order().ToArray(),
            Costs = Costs is null ? null : new() { PerUnit = Costs.PerUnit ?? 0, PerTime = Costs.PerTime ?? 0 },
            Quantile = Quantile ?? (HasSpread ? 0.1 : null),
            MissionTime = MissionTime ?? Kind.DefaultMissionTime,
            Confidence = Confidence ?? 0.95,
            Criteria = Criteria ?? Kind.DefaultCriteria(choosesLevels: false),
        };

    /// <summary>Of a request with its defaults.</summary>
    /// <exception cref="Core.NoAnswerException">The test cannot tell its stresses apart.</exception>
    internal Scenario ToScenario(int units)
    {
        var setup = Setup;
        var life = Life.ToModel(setup);
        var levels = ConditionsOf(setup);
        return new(life, new(setup.Model, levels, SlopesAreKnown), setup.Use, units, Quantile ?? 0.1, MissionTime, Confidence!.Value)
        {
            SpreadIsKnown = SpreadIsKnown,
            Inspections = Inspections?.ToGrid(),
            Uncertainty = Uncertainty?.ToUncertainty(life, setup, levels),
            Costs = Costs is null ? null : new(Costs.PerUnit ?? 0, Costs.PerTime ?? 0, Sizing?.Budget),
        };
    }
}
