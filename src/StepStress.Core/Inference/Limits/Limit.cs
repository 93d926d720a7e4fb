using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>One end of a profile-likelihood interval.</summary>
/// <param name="Value">The farthest value that was shown to be inside it.</param>
/// <param name="Point">The best fit at that value.</param>
internal readonly record struct Limit(LimitKind Kind, double Value, Vector Point);
