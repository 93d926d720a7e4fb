namespace StepStress.Core.Inference;

/// <summary>When units were looked at. A failure in a blind gap between two looks is known only by that gap.</summary>
public sealed class Inspections
{
    private readonly double[] times;
    private readonly bool[] blindBefore;

    private Inspections(double[] times, bool[] blindBefore) => (this.times, this.blindBefore) = (times, blindBefore);

    /// <summary>
    /// The inspections that rows suggest; null if there were none. If every failure was found at one, every gap is
    /// blind. Otherwise only the gaps in which a failure was found are.
    /// </summary>
    public static Inspections? Behind(Observation[] rows, bool allBlind, double endTime)
    {
        var found = Array.FindAll(rows, row => row.IsInspected);
        if (found.Length == 0 && !allBlind)
        {
            return null;
        }

        var looks = allBlind ? rows.Select(row => row.Time).Append(endTime) : found.Select(row => row.Time);
        double[] times = [.. looks.Concat(found.Select(row => row.After)).Append(0).Distinct().Order()];
        var opened = new int[times.Length + 1];
        foreach (var row in found)
        {
            opened[Array.BinarySearch(times, row.After) + 1]++;
            opened[Array.BinarySearch(times, row.Time) + 1]--;
        }

        var (blind, open) = (new bool[times.Length], 0);
        for (var i = 1; i < times.Length; i++)
        {
            open += opened[i];
            blind[i] = allBlind || open > 0;
        }

        return new(times, blind);
    }

    /// <summary>A failure as the test would record it.</summary>
    public Observation Record(Observation failure, double[]? changeTimes)
    {
        var next = Array.BinarySearch(times, failure.Time) is var at and >= 0 ? at : ~Array.BinarySearch(times, failure.Time);
        return next < times.Length && blindBefore[next]
            ? new(times[next], true, 1, changeTimes is null ? failure.Stage : TestResults.StepAt(changeTimes, times[next]), times[next - 1])
            : failure;
    }
}
