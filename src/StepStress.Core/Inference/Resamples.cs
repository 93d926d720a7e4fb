namespace StepStress.Core.Inference;

/// <summary>The bootstrap values of one estimate, and the order statistics that section 4.3 of the intervals paper takes from them.</summary>
internal sealed class Resamples
{
    private readonly double[] sorted;

    /// <param name="values">Sorted in place.</param>
    public Resamples(double[] values)
    {
        Array.Sort(sorted = values);
        var (mean, squares) = (values.Average(), 0.0);
        foreach (var value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        Deviation = values[0] == values[^1] ? 0 : Math.Sqrt(squares / (values.Length - 1));
    }

    public double Deviation { get; }

    /// <summary>The two values that leave out a tail on each side (eq. 4.5), or the closest pair that holds as many between them (eq. 4.6).</summary>
    public (double Low, double High) Central(IntervalOptions options, bool shortest)
    {
        if (!shortest || options.Sides != Sides.Two)
        {
            return (sorted[Rank(options.Tail) - 1], sorted[Rank(1 - options.Tail) - 1]);
        }

        var span = Math.Min(sorted.Length - 1, (int)Math.Ceiling((options.Confidence * sorted.Length) - 1e-9));
        var best = 0;
        for (var i = 1; i + span < sorted.Length; i++)
        {
            best = sorted[i + span] - sorted[i] < sorted[best + span] - sorted[best] ? i : best;
        }

        return (sorted[best], sorted[best + span]);
    }

    private int Rank(double share)
    {
        var exact = share * sorted.Length;
        var rank = Math.Abs(exact - Math.Round(exact)) < 1e-7 ? Math.Round(exact) : Math.Floor((share * (sorted.Length + 1)) + 1e-9);
        return (int)Math.Clamp(rank, 1, sorted.Length);
    }
}
