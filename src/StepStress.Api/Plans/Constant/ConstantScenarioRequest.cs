using System.Diagnostics.CodeAnalysis;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Plans.Constant;

/// <summary>The fields that every constant-stress request has.</summary>
public abstract record ConstantScenarioRequest : ScenarioRequest
{
    protected ConstantScenarioRequest() { }

    [SetsRequiredMembers]
    protected ConstantScenarioRequest(ScenarioRequest scenario)
        : base(scenario) { }

    /// <summary>When the levels end, in time from 1e-30 to 1e30: one for all, or one for each level of the plan. Left out, they run to failure.</summary>
    public double[]? EndTimes { get; init; }

    internal virtual int PlannedLevels => LevelCount;

    internal override double? FixedEnd => EndTimes?.Max();

    internal double[] EndTimeOfEachLevel => EndTimes ?? [.. Enumerable.Repeat(double.PositiveInfinity, PlannedLevels)];

    internal override ConstantScenarioRequest WithDefaults() =>
        (ConstantScenarioRequest)base.WithDefaults() with
        {
            EndTimes = EndTimes is [var shared] ? [.. Enumerable.Repeat(shared, PlannedLevels)] : EndTimes,
        };
}
