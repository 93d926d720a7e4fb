using StepStress.Core.Inference;
using StepStress.Core.Inference.Estimates;
using StepStress.Core.Inference.Limits;
using StepStress.Core.Information;
using StepStress.Core.Life;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Outlook;

namespace StepStress.Core.Studies;

/// <summary>
/// Fits a simulated run as the scenario says, and holds the life that criterion C aims at against the run's truth. An
/// interval holds the truth if its test accepts the truth, so no limit has to be searched for.
/// </summary>
internal sealed class RunScorer(Scenario scenario, IntervalOptions options)
{
    private readonly double twoSided = StandardNormal.Critical((1 - options.Confidence) / 2);
    private readonly double oneSided = StandardNormal.Critical(1 - options.Confidence);

    public RunScore Score(SimulatedRun run, long seed, Workers workers)
    {
        if (SimulatedFit.Of(scenario, run.Results) is not { } fit)
        {
            return new(double.NaN, 0, 0);
        }

        var life = new Quantities(fit.Frame, scenario.Use).TimeOf(scenario.TargetZ);
        var estimate = life.At(fit.Point);
        var error = estimate.Value - Math.Log(scenario.Under(run.Truth).LifeAtUse);
        if (!double.IsFinite(error))
        {
            return new(double.NaN, 0, 0);
        }

        var score = new RunScore(error, 0, 0);
        score = With(score, IntervalMethod.LogWald, error / fit.ErrorOf(estimate.Gradient), (-twoSided, twoSided, oneSided));
        var isCalibrated = options.Methods.Contains(IntervalMethod.Calibrated);
        if (!isCalibrated && !options.Methods.Contains(IntervalMethod.Likelihood))
        {
            return score;
        }

        var truth = PointWith(life, estimate.Value - error, fit.Frame.PointOf(run.Truth));
        var coordinate = life.CoordinateAt(truth);
        var direction = life.DirectionAt(truth);
        var root = SignedRoot.Of(fit, coordinate, truth);
        score = With(score, IntervalMethod.Likelihood, direction * root.Value, (-twoSided, twoSided, oneSided));
        if (isCalibrated && new Calibration(fit, run.Results.Protocol, options with { Seed = seed }, workers).SimulatedRoots(coordinate, root.Point) is { } roots)
        {
            var tail = 1 - options.Confidence;
            var least = -Calibration.Critical(roots, tail / 2, direction);
            var accepted = (least, Calibration.Critical(roots, tail / 2, -direction), Calibration.Critical(roots, tail, -direction));
            score = With(score, IntervalMethod.Calibrated, direction * root.Value, accepted);
        }

        return score;
    }

    /// <summary>A truth of another distribution is no point of the fitted model, so the height is moved until the life is the true one.</summary>
    private Vector PointWith(Quantity life, double logLife, Vector near)
    {
        double Excess(double move) => life.At(near.With(0, near[0] + move)).Value - logLife;
        var excess = Excess(0);
        if (Math.Abs(excess) < 1e-9 || scenario.Life.Line.Link != Link.LogLife)
        {
            return near;
        }

        return near.With(0, near[0] + (Roots.Outward(Excess, 0, excess, -excess, 1e3, 1e-10) ?? 0));
    }

    /// <param name="statistic">Above 0 if the estimate is too long.</param>
    private static RunScore With(RunScore score, IntervalMethod method, double statistic, (double Least, double Most, double MostAlone) accepted)
    {
        var bit = 1 << (int)method;
        return score with
        {
            Covered = score.Covered | (statistic >= accepted.Least && statistic <= accepted.Most ? bit : 0),
            CoveredBelow = score.CoveredBelow | (statistic <= accepted.MostAlone ? bit : 0),
        };
    }
}
