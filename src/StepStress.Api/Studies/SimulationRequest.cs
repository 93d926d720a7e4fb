using StepStress.Api.Pipeline;
using StepStress.Api.Plans.Steps;
using StepStress.Api.Scenarios;
using StepStress.Core.Inference;

namespace StepStress.Api.Studies;

/// <summary>Asks what many runs of a given plan deliver.</summary>
public sealed record SimulationRequest : SimulatingRequest, IHasStresses
{
    internal const int MostReplannings = 100;

    /// <summary>The plan to run. With <c>uncertainty</c>, each run draws its true life from that. Required, unless there is <c>plan</c>.</summary>
    public SimulatedTestRequest? Test { get; init; }

    /// <summary>With <c>replanAt</c>, in place of <c>test</c>: the step-stress request, with <c>units</c>, <c>uncertainty</c> and a <c>fixedEnd</c> schedule.</summary>
    public StepPlanRequest? Plan { get; init; }

    /// <summary>1 to 100 rising times on test at which each run asks for advice, and follows it.</summary>
    public double[]? ReplanAt { get; init; }

    /// <summary>How many tests to simulate, from 1 to 1,000,000. Default 2,000, or 200 with <c>replanAt</c>.</summary>
    public int? Replicates { get; init; }

    /// <summary>The methods whose coverage to report, from <c>logWald</c>, <c>likelihood</c> and <c>calibrated</c>. Left out, it is the first alone.</summary>
    public IntervalMethod[]? Intervals { get; init; }

    /// <summary>With <c>calibrated</c>: its resamples for each replicate, from 10 to 1,000,000. Default 399.</summary>
    public int? BootstrapSamples { get; init; }

    /// <summary>The plan or the evaluation that says what is tested.</summary>
    internal ScenarioRequest Scenario => Plan ?? Test!.AsEvaluation;

    internal bool IsCalibrated => Intervals?.Contains(IntervalMethod.Calibrated) == true;

    internal SimulationRequest WithDefaults() =>
        this with
        {
            Test = Test?.WithDefaults(),
            Plan = Plan?.WithDefaults(),
            Replicates = Replicates ?? (Plan is null ? 2000 : 200),
            Seed = Seed ?? 0,
            Intervals = Intervals ?? [IntervalMethod.LogWald],
            BootstrapSamples = BootstrapSamples ?? IntervalOptions.UsualCalibrations,
        };

    bool IHasStresses.ListsStresses => Scenario.Setup.IsPlural;
}
