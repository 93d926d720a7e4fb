using System.Text.RegularExpressions;

namespace StepStress.Import.Values;

/// <summary>What a cell, or most of a column, looks like.</summary>
internal enum Shape
{
    Empty,
    Text,

    /// <summary>Also with a unit of time or a mark, as in "2,000 h+".</summary>
    Number,

    /// <summary>1410:00:00, or a time of day.</summary>
    Clock,
    Stamp,

    /// <summary>1/77.</summary>
    Fraction,

    /// <summary>85 °C.</summary>
    Stress,
}

internal static partial class Shapes
{
    public static Shape ShapeOf(this Cell cell) =>
        cell.Kind switch
        {
            _ when cell.IsLabelled && StressText.In(cell.ToString()).Count > 0 => Shape.Stress,
            CellKind.Number => Shape.Number,
            CellKind.Date => Shape.Stamp,
            CellKind.Duration => Shape.Clock,
            _ when cell.IsEmpty => Shape.Empty,
            _ when !cell.HasDigit => Shape.Text,
            _ when Numbers.Either(cell) is not null => Shape.Number,
            _ => ShapeOf(cell.ToString()),
        };

    /// <summary>The two whole numbers of "1/77" or "1 of 77".</summary>
    public static (int Above, int Below)? FractionOf(string text) =>
        Fraction().Match(text) is { Success: true } match ? (int.Parse(match.Groups[1].ValueSpan), int.Parse(match.Groups[2].ValueSpan)) : null;

    private static Shape ShapeOf(string text)
    {
        if (Timestamp.Of(text) is not null)
        {
            return Shape.Stamp;
        }

        if (FractionOf(text) is not null)
        {
            return Shape.Fraction;
        }

        var time = TimeText.Either(text);
        if (text.Contains(':') && (time is not null || Timestamp.TimeOfDay(text) is not null))
        {
            return Shape.Clock;
        }

        if (StressText.In(text).Count > 0)
        {
            return Shape.Stress;
        }

        return time is null ? Shape.Text : Shape.Number;
    }

    [GeneratedRegex(@"^([0-9]{1,9})\s*(?:/|of|out of)\s*([0-9]{1,9})$")]
    private static partial Regex Fraction();
}
