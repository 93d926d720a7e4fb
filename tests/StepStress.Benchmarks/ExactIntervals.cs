using static StepStress.Benchmarks.Samples;

namespace StepStress.Benchmarks;

/// <summary>Both limits of both steps. About 40% of the units fail in each, as in the paper's example.</summary>
public class ExactIntervals
{
    private Func<Findings> fit = null!;

    [Params(20, 100, 200, 1000, 2000)]
    public int Units { get; set; }

    [Params(10, 1e6)]
    public double Cycles { get; set; }

    [GlobalSetup]
    public void Simulate() =>
        fit = Fit(Switches(1 / Cycles, 2 / Cycles), Protocol.OfSteps(Units, [Cycles / 2], Cycles, [0]), IntervalMethod.Exact, stepsAlone: true);

    [Benchmark]
    public object Exact() => fit();
}
