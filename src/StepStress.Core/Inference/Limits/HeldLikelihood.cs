using StepStress.Core.Inference.Regression;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>A likelihood with one coordinate held. The parameter that is solved for loses any bounds.</summary>
internal sealed class HeldLikelihood : SmoothLikelihood
{
    private readonly SmoothLikelihood likelihood;
    private readonly Coordinate coordinate;
    private readonly int solved;
    private double heldValue;

    /// <summary>The score of the solved parameter at the latest point.</summary>
    private double pull;

    public HeldLikelihood(SmoothLikelihood likelihood, Coordinate coordinate, Box box)
    {
        this.likelihood = likelihood;
        this.coordinate = coordinate;
        solved = coordinate.SolvedFor(box)!.Value;
        Bounds = box.Freeing(solved);
    }

    public override Box Bounds { get; }

    public override Vector SpreadAxis => likelihood.SpreadAxis;

    /// <summary>The best fit at a value of the coordinate, and the derivative of its log-likelihood there.</summary>
    public (SearchResult Result, double Slope) Maximize(double value, Vector start)
    {
        heldValue = value;
        var result = Newton.ToSupremum.Maximize(this, start);
        if (result.End == Termination.NeverStarted && likelihood.HasEdge && PossibleNear(start) is { } moved)
        {
            result = Newton.ToSupremum.Maximize(this, moved);
        }

        var point = coordinate.Hold(result.Point, value, solved).Point;
        var slope = result.End == Termination.Converged ? pull / coordinate.At(point).Gradient[solved] : double.NaN;
        return (result with { Point = point }, slope);
    }

    /// <summary>The likelihood in the free parameters, by the chain rule.</summary>
    public override Expansion At(Vector point)
    {
        var (held, follows, bends) = coordinate.Hold(point, heldValue, solved);
        var full = likelihood.At(held);
        if (!double.IsFinite(full.Value))
        {
            return Expansion.Impossible;
        }

        pull = full.Score[solved];
        var column = full.Information.Times(Vector.Axis(solved));
        full.AddScore(pull, follows);
        full.Information.AddCross(1, follows, column.Plus(column[solved] / 2, follows));
        full.Information.AddOuter(-bends * pull, SpreadAxis);
        full.Pin(solved);
        return full;
    }

    /// <summary>A point moved along the one free parameter of a linear hazard, until every hazard is positive.</summary>
    private Vector? PossibleNear(Vector start)
    {
        var free = Vector.Axis(solved == 0 ? 1 : 0);
        var moves = Enumerable.Range(-20, 30).Select(power => Math.ScaleB(1, power));
        var tries = moves.SelectMany(move => new[] { start.Plus(move, free), start.Plus(-move, free) });
        return tries.Append(start.With(1, 0)).Cast<Vector?>().FirstOrDefault(point => At(point!.Value).IsFinite);
    }
}
