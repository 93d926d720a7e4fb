using StepStress.Core.Inference.Limits;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Core.Inference.Estimates;

/// <summary>A test without a failure has no estimates. If only the intercept is unknown, it has one limit of each.</summary>
internal sealed class NoFailureEstimator(Frame frame, TestResults results, UseTargets targets, IntervalOptions options) : Estimator(frame, targets, options)
{
    protected override SmallVector Point { get; } = new ExposureLikelihood(frame, results).WithBestHeight(default);

    /// <summary>The model with each slope that has a range fixed where it makes the life in use shortest.</summary>
    public static ModelChoice AtWorstSlopes(ModelChoice model, TestResults results, Profile use)
    {
        var frame = new Frame(model, results);
        var likelihood = new ExposureLikelihood(frame, results);
        var life = new Quantities(frame, use).LifeScale;
        double LogLife(SmallVector point) => life.At(likelihood.WithBestHeight(point)).Value;

        // The log life is convex in the slopes, and least at a corner unless the use lies among the tested stresses.
        var worst = frame.Bounds.Clamp(default);
        for (var round = 0; round < 2 * frame.Slopes; round++)
        {
            foreach (var (index, low, high) in frame.Bounds.Sides)
            {
                var tries = Enumerable.Range(0, 65).Select(i => worst.With(index, double.Lerp(low, high, i / 64.0)));
                worst = tries.MinBy(LogLife);
            }
        }

        var slopes = frame.LifeAt(worst).Line.Slopes.ToArray(frame.Stress.TermCount);
        return model with { KnownSlopes = [.. slopes.Cast<double?>()] };
    }

    protected override Estimate Unknown(Quantity quantity, Tangent estimate, Role role) =>
        new(null, null, role == Role.Swinging ? [] : new() { [IntervalMethod.ChiSquare] = ChiSquare(quantity, Point, failures: 0) });
}
