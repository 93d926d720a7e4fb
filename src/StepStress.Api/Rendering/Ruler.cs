using OxyPlot;
using OxyPlot.Axes;
using StepStress.Core.Life;

namespace StepStress.Api.Rendering;

/// <summary>
/// An axis: its title, its scale and its ticks. OxyPlot has no probability or Arrhenius axis, and gives up on extreme
/// ranges, so it is handed positions from 0 to 1.
/// </summary>
internal sealed class Ruler(string title, Func<double, double> scale, Func<double, double, IEnumerable<(double At, string Label)>> ticks)
{
    /// <summary>In order of importance.</summary>
    private static readonly double[] Shares = [1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 0.5, 0.9, 0.99, 0.9999, 0.3, 0.03];

    private double least = double.PositiveInfinity;
    private double most = double.NegativeInfinity;
    private (double Low, double High) padding = (0.04, 0.06);

    /// <summary>Writes a value that is read off this axis.</summary>
    private Func<double, string> Write { get; init; } = value => Labels.Number(Labels.ToDigits(value, 4));

    public static Ruler Linear(string title) => new(title, value => value, (low, high) => Even(low, high, Tick));

    public static Ruler FromZero(string title) => Linear(title).From(0);

    public static Ruler Percent(string title) =>
        new(title, value => value, (low, high) => Even(low, high, share => $"{100 * share:0.####}%")) { Write = Share };

    public static Ruler Log(string title) => new(title, Math.Log, Decades);

    public static Ruler Stress(string title, StressScale stress) =>
        new(title, value => stress.Direction * stress.Transform(value), (low, high) => Even(low, high, Tick));

    /// <summary>On which a family's cdf is a straight line against log time.</summary>
    public static Ruler Probability(string title, StandardDistribution standard) =>
        new(title, standard.Quantile, (_, _) => Shares.Select(share => (share, $"{100 * share:0.#######}%")))
        {
            Write = Share,
        };

    /// <summary>One place for each name, at 0, 1, 2 and so on.</summary>
    public static Ruler Categories(string title, IReadOnlyList<string> names)
    {
        var ruler = new Ruler(title, value => value, (_, _) => names.Select((name, i) => ((double)i, name)))
        {
            padding = (0, 0),
            Write = place => names[(int)Math.Round(place)],
        };
        return ruler.Covering(-0.5).Covering(names.Count - 0.5);
    }

    public Ruler Covering(double value)
    {
        if (Shows(value))
        {
            least = Math.Min(least, value);
            most = Math.Max(most, value);
        }

        return this;
    }

    public Ruler From(double value)
    {
        padding.Low = 0;
        return Covering(value);
    }

    /// <summary>Leaves room above the data for labels.</summary>
    public Ruler WithHeadroom()
    {
        padding = (0.1, 0.2);
        return this;
    }

    public string Describe(double value) => title is "" ? Write(value) : $"{title}: {Write(value)}";

    public bool Shows(double value) => Math.Abs(value) < 1e300 && double.IsFinite(scale(value));

    public double Position(double value)
    {
        var low = scale(least);
        var high = scale(most);
        if (!AreApart(low, high))
        {
            return 0.5;
        }

        var share = (scale(value) - low) / (high - low);
        return (share + padding.Low) / (1 + padding.Low + padding.High);
    }

    /// <param name="length">About how many pixels long the axis is.</param>
    public Axis ToAxis(AxisPosition side, double length)
    {
        // Ticks come in order of importance, and one that would touch an earlier one is left out.
        var kept = new List<(double Position, string Label)>();
        double Room(string label) => (side == AxisPosition.Bottom ? 4 + (3.4 * label.Length) : 8) / length;
        foreach (var (at, label) in ticks(least, most).Where(tick => Shows(tick.At)))
        {
            var position = Position(at);
            var isClear = kept.TrueForAll(other => Math.Abs(other.Position - position) > Room(label) + Room(other.Label));
            if (position is >= 0 and <= 1 && isClear)
            {
                kept.Add((position, label));
            }
        }

        return new TickedAxis([.. kept.Select(tick => tick.Position)])
        {
            Position = side,
            Title = Chart.Plain(title),
            Minimum = 0,
            Maximum = 1,
            LabelFormatter = position => Chart.Plain(kept.Find(tick => tick.Position == position).Label ?? ""),
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.FromRgb(0xE4, 0xE4, 0xE4),
            AxisTitleDistance = 10,
        };
    }

    private static string Share(double share) => $"{Labels.Number(Labels.ToDigits(100 * share, 4))}%";

    private static bool AreApart(double low, double high) => high - low > 1e-12 * Math.Abs(high);

    private static string Tick(double value) => Math.Abs(value) is 0 or (>= 1e-3 and < 1e7) ? $"{value + 0.0:#,0.##########}" : $"{value:0.#####e0}";

    private static IEnumerable<(double, string)> Even(double low, double high, Func<double, string> label)
    {
        if (!AreApart(low, high))
        {
            return [(high, label(high))];
        }

        var decade = Math.Pow(10, Math.Floor(Math.Log10((high - low) / 7)));
        var step = decade * ((double[])[1, 2, 5, 10, 20]).First(factor => (high - low) / (factor * decade) <= 7.5);
        return Enumerable.Range(0, 10).Select(i => (Math.Floor(low / step) + i) * step).Select(value => (value, label(value)));
    }

    private static IEnumerable<(double, string)> Decades(double low, double high)
    {
        if (high < 5 * low)
        {
            return Even(low, high, Tick);
        }

        var first = (int)Math.Floor(Math.Log10(low));
        var decades = (int)Math.Ceiling(Math.Log10(high)) - first;
        var stride = 1 + (decades / 9);
        var powers = Enumerable.Range(first, decades + 1).Where(power => power % stride == 0);
        double[] factors = decades > 3 ? [1] : [1, 2, 5];
        var values = factors.SelectMany(factor => powers.Select(power => factor * Math.Pow(10, power)));
        return values.Select(value => (value, Tick(value)));
    }

    private sealed class TickedAxis(double[] positions) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        ) => (majorLabelValues, majorTickValues, minorTickValues) = (positions, positions, []);
    }
}
