using StepStress.Api.Pipeline;

namespace StepStress.Api.Scenarios;

/// <summary>The fields by which a plan, a fit or a demonstration names its stresses. <see cref="StressSetup"/> reads them.</summary>
internal interface IStressFields : IHasStresses
{
    bool IHasStresses.ListsStresses => Stresses is not null;

    StressRequest? Stress { get; }

    StressRequest[]? Stresses { get; }

    bool? Interaction { get; }

    UseProfileRequest? UseProfile { get; }
}
