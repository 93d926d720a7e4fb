using StepStress.Core.Numerics;

namespace StepStress.Core.Likelihood;

/// <summary>A likelihood's second-order expansion about a point. It is exact there, and reads no rows.</summary>
internal sealed class QuadraticLikelihood(SmoothLikelihood likelihood, Vector centre) : SmoothLikelihood
{
    private readonly Expansion there = likelihood.At(centre);

    public override Expansion At(Vector point)
    {
        var step = point - centre;
        var fall = there.Information.Times(step);
        var here = new Expansion(there.Information.Copy());
        here.Value = there.Value + step.Dot(there.Score) - (step.Dot(fall) / 2);
        here.AddScore(1, there.Score - fall);
        return here;
    }
}
