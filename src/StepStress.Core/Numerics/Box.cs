namespace StepStress.Core.Numerics;

/// <summary>Bounds on some of a search's parameters. The others are free, and equal bounds fix a parameter.</summary>
public sealed class Box(params Box.Side[] sides)
{
    public static Box Unbounded { get; } = new();

    public Side[] Sides => sides;

    public Side Of(int index)
    {
        foreach (var side in sides)
        {
            if (side.Index == index)
            {
                return side;
            }
        }

        return new(index, double.NegativeInfinity, double.PositiveInfinity);
    }

    public Box Freeing(int index) =>
        Of(index).IsBounded ? new(Array.FindAll(sides, side => side.Index != index)) : this;

    public Box Fixing(int index, double value) => new([.. Freeing(index).Sides, new(index, value, value)]);

    public Vector Clamp(Vector point)
    {
        foreach (var (index, low, high) in sides)
        {
            point = point[index] < low || point[index] > high
                ? point.With(index, Math.Clamp(point[index], low, high))
                : point;
        }

        return point;
    }

    /// <summary>The share of a step that reaches the first bound ahead, and a little more so as to end on it.</summary>
    public double Reach(Vector point, Vector step)
    {
        var reach = double.PositiveInfinity;
        foreach (var (index, low, high) in sides)
        {
            var share = ((step[index] > 0 ? high : low) - point[index]) / step[index];
            reach = share > 0 ? Math.Min(reach, share * (1 + 1e-9)) : reach;
        }

        return reach;
    }

    public readonly record struct Side(int Index, double Low, double High)
    {
        public bool IsBounded => double.IsFinite(Low) || double.IsFinite(High);

        public bool IsFixed => Low == High;
    }
}
