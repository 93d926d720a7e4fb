using StepStress.Core.Protocols;

namespace StepStress.Core.Inference;

/// <summary>The product-limit estimate of the fraction failed, which assumes no distribution.</summary>
public static class KaplanMeier
{
    /// <param name="clock">A row's time, on the scale to estimate over.</param>
    /// <param name="fitted">
    /// The fitted fraction failed at a time on that scale. Units that enter late show nothing of the time when none
    /// was watched, so the estimate starts from this (Meeker and Escobar, 1998, section 11.6).
    /// </param>
    public static List<Jump> Of(
        IEnumerable<Observation> rows,
        Func<Observation, double> clock,
        Func<double, double>? fitted = null
    )
    {
        var sorted = rows.ToArray();
        var times = Array.ConvertAll(sorted, row => clock(row));
        Array.Sort(times, sorted);
        var late = Array.FindAll(sorted, row => row.Entry > 0);
        var entries = Array.ConvertAll(
            late,
            row => Math.Min(clock(row with { Time = row.Entry }), Math.BitDecrement(clock(row)))
        );
        Array.Sort(entries, late);
        var left = sorted.Sum(row => row.Entry > 0 ? 0L : row.Count);
        var surviving = 1.0;
        var jumps = new List<Jump>();
        for (int next = 0, entered = 0; next < sorted.Length;)
        {
            var time = times[next];
            for (; entered < late.Length && entries[entered] < time; entered++)
            {
                var expected = left == 0 ? 1 - (fitted?.Invoke(entries[entered]) ?? 0) : 1;
                surviving = surviving > 0 ? Math.Min(surviving, expected) : expected;
                left += late[entered].Count;
            }

            var atRisk = left;
            var failed = 0;
            var inspected = false;
            for (; next < sorted.Length && times[next].Equals(time); next++)
            {
                left -= sorted[next].Count;
                failed += sorted[next].Failed ? sorted[next].Count : 0;
                inspected |= sorted[next].IsInspected;
            }

            if (failed > 0)
            {
                var before = 1 - surviving;
                surviving *= 1 - ((double)failed / atRisk);
                jumps.Add(new(time, before, 1 - surviving, failed, inspected));
            }
        }

        return jumps;
    }
}
