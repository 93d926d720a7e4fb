namespace StepStress.Api.Plans.Steps;

/// <summary>
/// The step-stress plans whose first level is free. <c>twoLevel</c>: that level and the last. <c>evenlySpaced</c>: as many
/// levels as were given, evenly spaced on the transformed scale.
/// </summary>
public enum StepLevelPlan
{
    TwoLevel,
    EvenlySpaced,
}
