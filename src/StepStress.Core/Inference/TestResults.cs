namespace StepStress.Core.Inference;

/// <summary>Units that failed, or left the test unfailed, at one time.</summary>
/// <param name="Stage">The step in which the time falls, or the constant-stress level.</param>
/// <param name="After">For failures found at an inspection, the last one passed; otherwise NaN.</param>
public readonly record struct Observation(double Time, bool Failed, int Count, int Stage, double After = double.NaN)
{
    public bool IsInspected => !double.IsNaN(After);
}

/// <summary>What happened in one step, or at one constant-stress level.</summary>
/// <param name="TimeOnTest">NaN where an inspection leaves it unknown.</param>
public readonly record struct Tally(int AtRisk, int Failures, double TimeOnTest)
{
    /// <summary>Under a constant hazard. Not finite without a failure.</summary>
    public double MeanLife => TimeOnTest / Failures;
}

/// <summary>Every unit of a test, failed or not. A stage is a step, or a constant-stress level.</summary>
/// <param name="ChangeTimes">Null in a constant-stress test.</param>
/// <param name="EndTime">When a step-stress test was due to end; +∞ if unknown or never.</param>
public sealed record TestResults(Observation[] Rows, int Stages, double[]? ChangeTimes, double EndTime = double.PositiveInfinity)
{
    public bool HasInspections => Array.Exists(Rows, row => row.IsInspected);

    /// <summary>The step in which a time falls. A change time belongs to the step that ends there.</summary>
    public static int StepAt(double[] changeTimes, double time)
    {
        var step = 0;
        while (step < changeTimes.Length && time > changeTimes[step])
        {
            step++;
        }

        return step;
    }

    public double Start(int stage) => ChangeTimes is null || stage == 0 ? 0 : ChangeTimes[stage - 1];

    public double End(int stage) => ChangeTimes is null || stage == ChangeTimes.Length ? EndTime : ChangeTimes[stage];

    /// <summary>The first stage that a row's unit went through.</summary>
    public int FirstStage(in Observation row) => ChangeTimes is null ? row.Stage : 0;

    /// <summary>How much of the stretch between two times lies in a stage.</summary>
    public double Overlap(int stage, double from, double to) => Math.Max(0, Math.Min(to, End(stage)) - Math.Max(from, Start(stage)));

    public Tally[] Tallies()
    {
        var (leaving, failures, time) = (new int[Stages], new int[Stages], new double[Stages]);
        foreach (ref readonly var row in Rows.AsSpan())
        {
            leaving[row.Stage] += row.Count;
            failures[row.Stage] += row.Failed ? row.Count : 0;
            time[row.Stage] += row.Count * (row.Time - Start(row.Stage));
            for (var stage = FirstStage(row); row.IsInspected && stage <= row.Stage; stage++)
            {
                time[stage] += Overlap(stage, row.After, row.Time) > 0 ? double.NaN : 0;
            }
        }

        var tallies = new Tally[Stages];
        for (int stage = Stages - 1, later = 0; stage >= 0; stage--)
        {
            tallies[stage] = new(leaving[stage] + later, failures[stage], time[stage] + (later > 0 ? later * (End(stage) - Start(stage)) : 0));
            later += ChangeTimes is null ? 0 : leaving[stage];
        }

        return tallies;
    }
}
