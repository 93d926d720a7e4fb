using StepStress.Core.Information;
using StepStress.Core.Life;
using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Replanning;

/// <summary>The results of one batch on held steps up to a time, and the information that they hold.</summary>
public sealed class BatchSoFar
{
    private readonly Condition[] levels;
    private readonly double[] starts;
    private readonly int units;
    private readonly (Mark At, double Count)[] failures;
    private readonly (Mark After, Mark By, double Count)[] found;

    /// <param name="levels">Of each step; those after the running one may be left out.</param>
    /// <param name="changeTimes">Those made, on the batch's own clock, as are all its times.</param>
    /// <param name="time">When the units were last seen. Those without a row were running then.</param>
    public BatchSoFar(Condition[] levels, int units, double[] changeTimes, double time, IReadOnlyList<Observation> rows)
    {
        this.levels = levels;
        starts = [0, .. changeTimes];
        this.units = units;
        Time = time;
        Running = units - rows.Sum(row => row.Count);
        Failures = new int[levels.Length];
        foreach (var row in rows.Where(row => row.Failed))
        {
            Failures[MarkOf(row.Time).Step] += row.Count;
        }

        // In order, so that the sums, and with them the advice, do not depend on the order of the rows.
        var ordered = rows.OrderBy(row => (row.Time, row.After));
        var grouped = ordered
            .GroupBy(row => row with { Count = 0 }, row => (double)row.Count)
            .Select(same => (Row: same.Key, Count: same.Sum()))
            .ToList();
        Observation[] running = Running > 0 ? [new(time, false, Running)] : [];
        Rows =
        [
            .. grouped
                .Select(one => one.Row with { Count = (int)one.Count })
                .Concat(running)
                .Where(row => row.Time > 0),
        ];
        Profile = Profile.OfSteps(Array.ConvertAll(levels, level => level.Stresses), changeTimes);
        failures =
        [
            .. grouped
                .Where(one => one.Row is { Failed: true, IsInspected: false })
                .Select(one => (MarkOf(one.Row.Time), one.Count)),
        ];
        found =
        [
            .. grouped
                .Where(one => one.Row.IsInspected)
                .Select(one => (MarkOf(one.Row.After), MarkOf(one.Row.Time), one.Count)),
        ];
    }

    public int Step => starts.Length - 1;

    public double Time { get; }

    public int Running { get; }

    /// <summary>In each step of the test. One found at an inspection counts where it was found.</summary>
    public int[] Failures { get; }

    /// <summary>The steps that have begun.</summary>
    internal Profile Profile { get; }

    /// <summary>Every unit, with those still running as censored.</summary>
    internal Observation[] Rows { get; }

    /// <summary>
    /// Each failure so far adds ∇ln h ∇ln hᵀ; one found at an inspection, the mean of that over its gap.
    /// </summary>
    public CourseOrigin Under(InformationModel model)
    {
        var logScales = new double[starts.Length];
        var gradients = new SmallVector[starts.Length];
        for (var i = 0; i < starts.Length; i++)
        {
            logScales[i] = model.Scenario.Life.LogScaleAt(levels[i]);
            gradients[i] = model.Scenario.Levels.GradientAt(levels[i].Terms);
        }

        var ageing = new Ageing(starts, logScales);
        var scores = new FailureScores(model, ageing, gradients);
        var information = new SymmetricMatrix(model.Size);
        foreach (var (at, count) in failures)
        {
            scores.Add(count / units, at.Step, ageing.Exposure(at), ageing.LogExposure(at), ref information);
        }

        foreach (var (after, by, count) in found)
        {
            scores.AddMeanBetween(count / units, ageing.Exposure(after), ageing.Exposure(by), ref information);
        }

        var exposure = ageing.Exposure(MarkOf(Time));
        return new(
            Step,
            Time,
            exposure,
            model.Law.CumulativeHazard(exposure),
            (double)Running / units,
            scores.HistoryAt(Step, exposure),
            information
        );
    }

    private Mark MarkOf(double time)
    {
        var step = Sorted.FirstAtLeast(starts.AsSpan(1), time);
        return new(step, time - starts[step], Math.Log(time - starts[step]));
    }
}
