namespace StepStress.Api.Plans;

/// <summary>Upper over lower confidence limit of the life at use; null where there would be no estimate, or it is too large for a number.</summary>
/// <param name="Median">Half of the prior gives a smaller ratio.</param>
/// <param name="Worst">The greatest.</param>
public sealed record BoundsRatios(double? Median, double? Worst);
