namespace StepStress.Core.Planning.Shares;

/// <summary>The shares that a plan may choose from: each arm has its least, and the open arms share out the rest.</summary>
public sealed record ShareRules(double[] Least, int[] Open)
{
    private readonly double spare = 1 - Least.Sum() is > 1e-12 and var left ? left : 0;

    public static ShareRules FourTwoOne { get; } = new([4.0 / 7, 2.0 / 7, 1.0 / 7], [0, 2]);

    public double Spare => spare;

    public static ShareRules Free(int batches) => AtLeast(new double[batches]);

    public static ShareRules AtLeast(double[] least) => new(least, [.. Enumerable.Range(0, least.Length)]);

    /// <summary>Three levels, with a set share at the middle one.</summary>
    public static ShareRules Compromise(double middle, double[] least) => new([least[0], middle, least[2]], [0, 2]);

    /// <param name="weights">One for each open arm; only their ratios matter.</param>
    public void Write(ReadOnlySpan<double> weights, double[] shares)
    {
        var total = 0.0;
        foreach (var weight in weights)
        {
            total += weight;
        }

        Least.CopyTo(shares, 0);
        for (var i = 0; i < Open.Length; i++)
        {
            shares[Open[i]] += spare * weights[i] / total;
        }
    }
}
