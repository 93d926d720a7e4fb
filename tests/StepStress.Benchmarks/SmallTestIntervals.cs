using static StepStress.Benchmarks.Samples;

namespace StepStress.Benchmarks;

/// <summary>A Weibull step test of 20 units, whose likelihood is surveyed for other ridges.</summary>
public class SmallTestIntervals
{
    private Func<Findings> fit = null!;

    [Params(IntervalMethod.LogWald, IntervalMethod.Likelihood, IntervalMethod.Calibrated)]
    public IntervalMethod Method { get; set; }

    [GlobalSetup]
    public void Simulate()
    {
        var design = Ladder(Weibull, 2);
        fit = Fit(design.Life, Steps(design, 20, [70], 85), TestForm.Steps, Method);
    }

    [Benchmark]
    public object Intervals() => fit();
}
