namespace StepStress.Core.Inference;

/// <summary>The fraction failed just before and just after a time at which units failed.</summary>
/// <param name="Inspected">True if they were only found then.</param>
public readonly record struct Jump(double Time, double Before, double After, bool Inspected)
{
    /// <summary>Halfway up the jump (Meeker and Escobar's plotting position), or its top at an inspection.</summary>
    public double Position => Inspected ? After : (Before + After) / 2;
}

/// <summary>The product-limit estimate of the fraction failed, which assumes no distribution.</summary>
public static class KaplanMeier
{
    /// <param name="clock">A row's time, on the scale to estimate over.</param>
    public static List<Jump> Of(IEnumerable<Observation> rows, Func<Observation, double> clock)
    {
        var times = rows.GroupBy(clock).OrderBy(together => together.Key).ToList();
        var (left, surviving, jumps) = (times.Sum(together => together.Sum(row => (long)row.Count)), 1.0, new List<Jump>());
        foreach (var together in times)
        {
            if (together.Where(row => row.Failed).Sum(row => row.Count) is > 0 and var failed)
            {
                jumps.Add(new(together.Key, 1 - surviving, 1 - (surviving *= 1 - ((double)failed / left)), together.Any(row => row.IsInspected)));
            }

            left -= together.Sum(row => row.Count);
        }

        return jumps;
    }
}
