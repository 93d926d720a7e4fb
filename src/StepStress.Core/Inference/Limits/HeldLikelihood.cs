using StepStress.Core.Inference.Regression;
using StepStress.Core.Life;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>A likelihood with one coordinate held. Any bounds on the parameter that is solved for are set aside.</summary>
internal sealed class HeldLikelihood
{
    private readonly LifeLikelihood likelihood;
    private readonly Coordinate coordinate;
    private readonly int solved;
    private readonly Box box;
    private readonly Func<SmallVector, Expansion> expansion;
    private double heldValue;

    /// <summary>The score of the solved parameter at the latest point.</summary>
    private double pull;

    public HeldLikelihood(LifeLikelihood likelihood, Coordinate coordinate, Box box)
    {
        this.likelihood = likelihood;
        this.coordinate = coordinate;
        solved = coordinate.SolvedFor(box)!.Value;
        this.box = box.Freeing(solved);
        expansion = At;
    }

    /// <summary>The best fit at a value of the coordinate, and the derivative of its log-likelihood in that value.</summary>
    public (SearchResult Result, double Slope) Maximize(double value, SmallVector start)
    {
        heldValue = value;
        var result = Newton.ToSupremum.Maximize(expansion, start, likelihood.Frame.SpreadAxis, box);
        if (result.End == Termination.NeverStarted && likelihood.Frame.Model.Link == Link.LinearHazard && PositiveNear(start) is { } moved)
        {
            result = Newton.ToSupremum.Maximize(expansion, moved, default, box);
        }

        var point = coordinate.Hold(result.Point, value, solved).Point;
        var slope = result.End == Termination.Converged ? pull / coordinate.At(point).Gradient[solved] : double.NaN;
        return (result with { Point = point }, slope);
    }

    /// <summary>A point moved along the one free parameter of a linear hazard, until every hazard is positive.</summary>
    private SmallVector? PositiveNear(SmallVector start)
    {
        var free = SmallVector.Axis(solved == 0 ? 1 : 0);
        var moves = Enumerable.Range(-20, 30).SelectMany(power => (double[])[Math.ScaleB(1, power), -Math.ScaleB(1, power)]);
        var tries = moves.Select(move => start + (move * free)).Append(start.With(1, 0));
        return tries.Cast<SmallVector?>().FirstOrDefault(point => At(point!.Value).IsFinite);
    }

    /// <summary>The likelihood in the free parameters, by the chain rule.</summary>
    private Expansion At(SmallVector point)
    {
        var (held, follows, bends) = coordinate.Hold(point, heldValue, solved);
        var full = likelihood.At(held);
        if (!full.IsFinite)
        {
            return Expansion.Impossible;
        }

        pull = full.Score[solved];
        var column = full.Information.Times(SmallVector.Axis(solved));
        full.Score += pull * follows;
        full.Information.AddCross(1, follows, column + (column[solved] / 2 * follows));
        full.Information.AddOuter(-bends * pull, likelihood.Frame.SpreadAxis);
        full.Pin(solved);

        return full;
    }
}
