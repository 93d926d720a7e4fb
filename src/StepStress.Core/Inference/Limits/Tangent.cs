using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>A function's value at a point, with its gradient in the working parameters.</summary>
public readonly record struct Tangent(double Value, Vector Gradient);
