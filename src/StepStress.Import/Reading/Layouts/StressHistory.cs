namespace StepStress.Import.Reading;

/// <summary>Stresses held until a time from the start of the test.</summary>
internal readonly record struct Period(double End, double[]? Stresses);

/// <summary>A profile that follows from a file's periods.</summary>
internal sealed record StressHistory(string Name, List<Period> Periods)
{
    /// <summary>True if the path is this history, cut short.</summary>
    public bool Includes(List<Period> path)
    {
        var last = path.Count - 1;
        return last < Periods.Count
            && path.Take(last).SequenceEqual(Periods.Take(last))
            && path[last].Stresses == Periods[last].Stresses
            && path[last].End <= Periods[last].End;
    }

    /// <summary>How long a period lasts; null for the last, which is open.</summary>
    public double? DurationOf(int period) =>
        period == Periods.Count - 1 ? null : TimeReader.Denoise(Periods[period].End - Periods.ElementAtOrDefault(period - 1).End);
}
