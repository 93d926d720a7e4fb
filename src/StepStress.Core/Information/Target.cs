using StepStress.Core.Numerics;

namespace StepStress.Core.Information;

/// <summary>A quantity at use, by its gradient: exp(<paramref name="LogFactor"/> / 2) times <paramref name="Gradient"/>.</summary>
/// <param name="LogFactor">NaN where the quantity has no meaning. The best plan does not depend on it.</param>
public readonly record struct Target(SmallVector Gradient, double LogFactor);
