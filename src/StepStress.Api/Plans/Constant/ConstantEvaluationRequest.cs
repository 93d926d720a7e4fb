using System.Diagnostics.CodeAnalysis;
using StepStress.Api.Scenarios;
using StepStress.Core.Planning;
using StepStress.Core.Protocols;

namespace StepStress.Api.Plans.Constant;

/// <summary>Asks for the figures of a constant-stress plan that the caller gives.</summary>
public sealed record ConstantEvaluationRequest : ConstantScenarioRequest
{
    public ConstantEvaluationRequest() { }

    [SetsRequiredMembers]
    internal ConstantEvaluationRequest(ScenarioRequest scenario, int[] allocatedUnits)
        : base(scenario) => AllocatedUnits = allocatedUnits;

    /// <summary>The units at each level: from 0, and adding up to between 2 and 1,000,000.</summary>
    public required int[] AllocatedUnits { get; init; }

    /// <summary>In place of <c>endTimes</c>: the failure, counted over all levels, at which they all end.</summary>
    public int? StopAfterFailures { get; init; }

    internal override ConstantEvaluationRequest WithDefaults() => (ConstantEvaluationRequest)base.WithDefaults();

    internal Design ToDesign()
    {
        var scenario = ToScenario(AllocatedUnits.Sum());
        var protocol = Protocol.Constant(scenario.Levels.Conditions, EndTimeOfEachLevel, AllocatedUnits);
        return Design.Of(scenario, protocol with { StopAfterFailures = StopAfterFailures });
    }
}
