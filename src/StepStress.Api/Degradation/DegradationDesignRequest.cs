using System.ComponentModel;
using System.Text.Json.Serialization;
using StepStress.Api.Fits;
using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;
using StepStress.Core.Degradation;
using StepStress.Core.Inference;

namespace StepStress.Api.Degradation;

/// <summary>How a degradation test was run, and what to estimate from it.</summary>
public abstract record DegradationDesignRequest : LabelledRequest, IStressFields
{
    /// <summary>The stress in use, and its relation. Leave it out for a test at one condition alone.</summary>
    public StressRequest? Stress { get; init; }

    /// <summary>1 to 4, in place of <c>stress</c>. Readings, segments and the answer then use lists.</summary>
    public StressRequest[]? Stresses { get; init; }

    /// <summary>With two stresses: true adds the product of their terms, whose slope comes last.</summary>
    public bool? Interaction { get; init; }

    /// <summary>A duty cycle or mission profile, in place of each stress's <c>use</c>.</summary>
    public UseProfileRequest? UseProfile { get; init; }

    /// <summary>A step-stress test: 1 to 19 times at which all units went on to the next of the levels.</summary>
    public double[]? ChangeTimes { get; init; }

    /// <summary>Up to 20,000, in place of <c>changeTimes</c> and <c>levels</c>.</summary>
    [JsonConverter(typeof(ProfileList)), LongList(FitDesignRequest.MostProfiles)]
    public ProfileRequest[]? Profiles { get; init; }

    /// <summary>The reading at which a unit has failed.</summary>
    public required LimitRequest Limit { get; init; }

    /// <summary>The scale on which the readings follow a power of time. Default <c>linear</c>.</summary>
    [DefaultValue(ReadingScale.Linear)]
    public ReadingScale? Scale { get; init; }

    /// <summary>Parameters to take as given, and not to estimate.</summary>
    public KnownPathRequest? Known { get; init; }

    /// <summary>1 to 20 shares failed, above 0 and below 1, whose lives to report at use. Default 0.1.</summary>
    public double[]? Quantiles { get; init; }

    /// <summary>The time, from 1e-30 to 1e30, whose reliability to report at use.</summary>
    public double? MissionTime { get; init; }

    /// <summary>With one stress: a time, from 1e-30 to 1e30, for which the answer gives <c>allowedStress</c>.</summary>
    public double? RequiredLife { get; init; }

    /// <summary>Of <c>logWald</c> and <c>likelihood</c>. Default both.</summary>
    public IntervalMethod[]? Intervals { get; init; }

    /// <summary>Default <c>two</c>. The limit that is not asked for is null.</summary>
    [DefaultValue(Core.Inference.Sides.Two)]
    public Sides? Sides { get; init; }

    internal StressSetup Setup => new(this);

    /// <summary>True in a constant-stress test, where each reading says what its unit was aged at.</summary>
    internal bool HasLevels => Setup.Count > 0 && ChangeTimes is null && Profiles is null;
}
