using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Limits;

/// <summary>The z of a given time, (log time − position · point) / σ, which sets the reliability then.</summary>
internal sealed record TimeCoordinate(Vector Position, double LogTime, Vector SpreadAxis) : Coordinate
{
    public override Tangent At(Vector point)
    {
        var sigma = Math.Exp(point.Dot(SpreadAxis));
        var z = (LogTime - Position.Dot(point)) / sigma;
        return new(z, (-1 / sigma * Position) - (z * SpreadAxis));
    }

    public override int? SolvedFor(Box box) => 0;

    public override (Vector Point, Vector Follows, double Bends) Hold(Vector point, double value, int solved)
    {
        var shift = value * Math.Exp(point.Dot(SpreadAxis));
        var slopes = Position.With(0, 0);
        return (point.With(0, LogTime - slopes.Dot(point) - shift), (-1 * slopes) - (shift * SpreadAxis), -shift);
    }
}
