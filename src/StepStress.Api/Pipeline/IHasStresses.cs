namespace StepStress.Api.Pipeline;

/// <summary>A request that names its stresses, itself or in a part. Its answer is spelled as it was.</summary>
internal interface IHasStresses
{
    /// <summary>True if it has <c>stresses</c>, and not <c>stress</c>.</summary>
    bool ListsStresses { get; }
}
