namespace StepStress.Core.Likelihood;

/// <summary>
/// A sum of exposures, each with its row of the model matrix, and the moments of those rows. The gradient of ln E is
/// minus their mean, and its second derivatives are their covariance.
/// </summary>
/// <param name="store">The log of a unit that follows the largest part, and then the moments in that unit.</param>
internal readonly ref struct ExposureSum(Span<double> store)
{
    private readonly Span<double> store = store;

    /// <summary>The lower triangle of Σ exposure · row rowᵀ. Rows start with 1, so its first entry is E.</summary>
    public Span<double> Moments => store[1..];

    public double Log => store[0] + Math.Log(store[1]);

    /// <summary>How many numbers a sum takes, for rows of a length.</summary>
    public static int SizeFor(int columns) => 1 + (columns * (columns + 1) / 2);

    public void Clear()
    {
        store.Clear();
        store[0] = double.NegativeInfinity;
    }

    public void CopyTo(ExposureSum other) => store.CopyTo(other.store);

    public void WriteMeanRow(Span<double> mean)
    {
        for (int i = 0, first = 1; i < mean.Length; first += ++i)
        {
            mean[i] = store[first] / store[1];
        }
    }

    public void Add(double logExposure, ReadOnlySpan<double> row)
    {
        var weight = WeightOf(logExposure);
        for (int i = 0, next = 1; i < row.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                store[next++] += weight * row[i] * row[j];
            }
        }
    }

    public void Add(double times, ExposureSum other)
    {
        var weight = times * WeightOf(other.store[0]);
        for (var i = 1; i < store.Length; i++)
        {
            store[i] += weight * other.store[i];
        }
    }

    /// <summary>An exposure in this sum's unit, which first moves if the exposure would dwarf it.</summary>
    public double WeightOf(double logExposure)
    {
        if (double.IsNegativeInfinity(logExposure))
        {
            return 0;
        }

        // The unit may lag, so that a rising profile need not move it at every step.
        if (logExposure <= store[0] + 30)
        {
            return Math.Exp(logExposure - store[0]);
        }

        var shrink = store[1] > 0 ? Math.Exp(store[0] - logExposure) : 0;
        foreach (ref var moment in Moments)
        {
            moment *= shrink;
        }

        store[0] = logExposure;
        return 1;
    }
}
