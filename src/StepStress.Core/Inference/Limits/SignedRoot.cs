using StepStress.Core.Inference.Regression;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>The signed root of the likelihood ratio for a supposed value of a coordinate; above 0 if the estimate is higher.</summary>
/// <param name="Point">The best fit with that value held.</param>
internal readonly record struct SignedRoot(double Value, Vector Point)
{
    /// <param name="supposed">A point that has the supposed value.</param>
    public static SignedRoot Of(LineFit fit, Coordinate coordinate, Vector supposed)
    {
        var value = coordinate.At(supposed).Value;
        var (estimate, gradient) = coordinate.At(fit.Point);
        var held = new HeldLikelihood(fit.Likelihood, coordinate, fit.Frame.Bounds);
        var best = held.Maximize(value, supposed).Result;
        if (!best.IsSettled || !fit.Likelihood.HasOnePeak)
        {
            // The ridge through the estimate may be another, and higher.
            var move = (value - estimate) / fit.Factors.Variance(gradient) * fit.Factors.Solve(gradient);
            var other = held.Maximize(value, fit.Point + (Math.Min(1, 3 / move.MaxNorm) * move)).Result;
            best = other.Value > best.Value ? other : best;
        }

        var root = Math.Sqrt(2 * Math.Max(0, fit.LogLikelihood - best.Value));
        return new(Math.CopySign(root, estimate - value), best.Point);
    }
}
