using StepStress.Api.Pipeline;

namespace StepStress.Api.Scenarios;

/// <summary>The fields by which a plan, a fit or a demonstration names its stresses. <see cref="StressSetup"/> reads them.</summary>
internal interface IStressFields : IHasStresses
{
    bool IHasStresses.ListsStresses => Stresses is not null;

    StressRequest? Stress { get; }

    StressRequest[]? Stresses { get; }

    /// <summary>True if the service chooses the whole test.</summary>
    bool ChoosesTest => false;

    bool? Interaction { get; }

    UseProfileRequest? UseProfile { get; }
}
