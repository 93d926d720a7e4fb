using static StepStress.Benchmarks.Samples;

namespace StepStress.Benchmarks;

/// <summary>Weibull fits with log-Wald intervals, as the units grow.</summary>
public class Fits
{
    private Func<Findings> stepped = null!,
        constant = null!;

    [Params(100, 10_000, 100_000)]
    public int Units { get; set; }

    [GlobalSetup]
    public void Simulate()
    {
        stepped = Fit(Ladder(Weibull, 2), Protocol.OfSteps(Units, [70], 85, [0]), IntervalMethod.LogWald);
        constant = Fit(Ladder(Weibull, 2), Protocol.OfLevels([Units / 2, Units / 2], [100, 100]), IntervalMethod.LogWald);
    }

    [Benchmark(Baseline = true)]
    public object ConstantStress() => constant();

    [Benchmark]
    public object StepStress() => stepped();
}
