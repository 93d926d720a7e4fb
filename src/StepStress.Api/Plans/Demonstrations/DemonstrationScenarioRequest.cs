using System.Text.Json.Serialization;
using StepStress.Api.Scenarios;
using StepStress.Core.Life;
using StepStress.Core.Planning.Demonstrations;
using StepStress.Core.Protocols;

namespace StepStress.Api.Plans.Demonstrations;

/// <summary>The fields that sizing and judging a pass-or-fail test share.</summary>
public abstract record DemonstrationScenarioRequest : LabelledRequest, IStressFields
{
    /// <summary>What passing is to show.</summary>
    [JsonPropertyOrder(-2)]
    public required RequirementRequest Requirement { get; init; }

    /// <summary>The distribution, its <c>shape</c> or <c>sigma</c>, and under stress the <c>slope</c> or <c>slopes</c>, all taken as known. No other planning values.</summary>
    [JsonPropertyOrder(-1)]
    public required LifeRequest Life { get; init; }

    /// <summary>For an accelerated test: the stress in use, and one level, or several with <c>changeTimes</c>.</summary>
    public StressRequest? Stress { get; init; }

    /// <summary>1 to 4, in place of <c>stress</c>.</summary>
    public StressRequest[]? Stresses { get; init; }

    /// <summary>With two <c>stresses</c>: true adds the product of their terms, whose coefficient is the last of the slopes.</summary>
    public bool? Interaction { get; init; }

    /// <summary>In place of each stress's <c>use</c>: a duty cycle or mission profile.</summary>
    public UseProfileRequest? UseProfile { get; init; }

    /// <summary>With several levels: one fewer than they, in time from the start of the test and in order.</summary>
    public double[]? ChangeTimes { get; init; }

    /// <summary>Null if the length of the test is to be found.</summary>
    internal abstract double? FixedEnd { get; }

    internal StressSetup Setup => new(this);

    internal ILifeKind Kind => Life.Kind;

    /// <summary>The distribution and the slopes, with a life of 1 at the test's first level.</summary>
    internal LifeModel KnownLife =>
        new(Life.Law, Setup.Model, LifeLine.Through(Life.LinkOrLogLife, Levels[0], 0, Life.SlopeVector));

    internal Condition[] Levels => Setup.Count == 0 ? [StressModel.None.At()] : Setup.Levels;

    internal virtual DemonstrationScenarioRequest WithDefaults() =>
        this with
        {
            Stress = Stress?.WithDefaults(),
            Stresses = Stresses?.Select(stress => stress.WithDefaults()).ToArray(),
            Interaction = Interaction == true ? true : null,
            UseProfile = UseProfile?.WithDefaults(),
            Life = Life.WithDefaults(),
            Confidence = Confidence ?? 0.95,
        };

    /// <summary>Of a request with its defaults.</summary>
    internal Demonstration ToDemonstration()
    {
        var test = Profile.OfSteps(Array.ConvertAll(Levels, level => level.Stresses), ChangeTimes ?? []);
        return new(Requirement.ToRequirement(), KnownLife, Setup.Use, test, Confidence!.Value);
    }
}
