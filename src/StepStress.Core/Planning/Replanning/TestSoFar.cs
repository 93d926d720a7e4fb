using StepStress.Core.Information;
using StepStress.Core.Life;
using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Replanning;

/// <summary>The results of a step-stress test up to a time: their likelihood under any life, and the information that they hold.</summary>
public sealed class TestSoFar : ITestSoFar
{
    private readonly Condition[] levels;
    private readonly double[] starts;
    private readonly int units;
    private readonly (Mark At, double Count)[] failures;
    private readonly (Mark After, Mark By, double Count)[] found;

    /// <summary>The units that were removed, and last those still running.</summary>
    private readonly (Mark At, double Count)[] survivors;

    /// <param name="changeTimes">Those made.</param>
    /// <param name="time">When the units were last seen. Those without a row were running then.</param>
    public TestSoFar(Scenario scenario, double[] changeTimes, double time, IReadOnlyList<Observation> rows)
    {
        levels = scenario.Levels.Conditions;
        starts = [0, .. changeTimes];
        units = scenario.Units;
        Time = time;
        Running = units - rows.Sum(row => row.Count);
        Failures = new int[levels.Length];
        foreach (var row in rows.Where(row => row.Failed))
        {
            Failures[MarkOf(row.Time).Step] += row.Count;
        }

        // In order, so that the sums, and with them the advice, do not depend on the order of the rows.
        var ordered = rows.OrderBy(row => (row.Time, row.After));
        var grouped = ordered.GroupBy(row => row with { Count = 0 }, row => (double)row.Count).Select(same => (Row: same.Key, Count: same.Sum())).ToList();
        failures = [.. grouped.Where(one => one.Row is { Failed: true, IsInspected: false }).Select(one => (MarkOf(one.Row.Time), one.Count))];
        found = [.. grouped.Where(one => one.Row.IsInspected).Select(one => (MarkOf(one.Row.After), MarkOf(one.Row.Time), one.Count))];
        survivors = [.. grouped.Where(one => !one.Row.Failed).Select(one => (MarkOf(one.Row.Time), one.Count)), (MarkOf(time), Running)];
    }

    public int Step => starts.Length - 1;

    public double Time { get; }

    public int Running { get; }

    /// <summary>In each step of the test. One found at an inspection counts where it was found.</summary>
    public int[] Failures { get; }

    /// <summary>ln θ in each step that has begun.</summary>
    public double[] LogScales(LifeModel life)
    {
        var logScales = new double[starts.Length];
        for (var i = 0; i < logScales.Length; i++)
        {
            logScales[i] = life.LogScaleAt(levels[i]);
        }

        return logScales;
    }

    public double LogLikelihood(LifeModel life) => LogLikelihood(life.Law, LogScales(life));

    public double LogLikelihood(LifeLaw law, double[] logScales)
    {
        var ageing = new Ageing(starts, logScales);
        var shape = 1 / law.Sigma;
        var logShape = Math.Log(shape);
        var standard = law.Family.Standard;
        var sum = 0.0;
        foreach (var (at, count) in failures)
        {
            var rate = ageing.Rates[at.Step];
            if (law.Family.WholeCycles)
            {
                sum += count * (Math.Log(Stable.Chance(rate)) - ageing.Exposure(at) + rate);
                continue;
            }

            // The density of the time is that of z, times dz/dt = 1 / (σ E θ).
            var logExposure = ageing.LogExposure(at);
            sum += count * (standard.LogDensity(shape * logExposure).Value + logShape - logExposure - logScales[at.Step]);
        }

        foreach (var (after, by, count) in found)
        {
            var before = law.CumulativeHazard(ageing.Exposure(after));
            sum += count * (Math.Log(Stable.Chance(law.CumulativeHazard(ageing.Exposure(by)) - before)) - before);
        }

        foreach (var (at, count) in survivors)
        {
            sum -= count > 0 ? count * law.CumulativeHazard(ageing.Exposure(at)) : 0;
        }

        return double.IsNaN(sum) ? double.NegativeInfinity : sum;
    }

    /// <summary>Each failure so far adds ∇ln h ∇ln hᵀ; one found at an inspection, the mean of that over its gap.</summary>
    public CourseOrigin Under(InformationModel model)
    {
        var ageing = new Ageing(starts, LogScales(model.Scenario.Life));
        var scores = new FailureScores(model, ageing);
        var information = new SymmetricMatrix(model.Size);
        foreach (var (at, count) in failures)
        {
            scores.Add(count / units, at.Step, ageing.Exposure(at), ageing.LogExposure(at), ref information);
        }

        foreach (var (after, by, count) in found)
        {
            scores.AddMeanBetween(count / units, ageing.Exposure(after), ageing.Exposure(by), ref information);
        }

        var exposure = ageing.Exposure(survivors[^1].At);
        return new(Step, Time, exposure, model.Law.CumulativeHazard(exposure), (double)Running / units, scores.HistoryAt(Step, exposure), information);
    }

    private Mark MarkOf(double time)
    {
        var step = Sorted.FirstAtLeast(starts.AsSpan(1), time);
        return new(step, time - starts[step], Math.Log(time - starts[step]));
    }
}
