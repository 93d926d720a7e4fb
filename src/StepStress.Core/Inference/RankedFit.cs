using StepStress.Core.Inference.Regression;
using StepStress.Core.Life;

namespace StepStress.Core.Inference;

/// <summary>One family's place among those fitted. The fit is null if its likelihood has no maximum.</summary>
public sealed record RankedFit(LifeFamily Family, LineFit? Fit, NoMaximum? WhyNot);
