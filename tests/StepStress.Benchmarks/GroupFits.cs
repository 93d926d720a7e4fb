using static StepStress.Benchmarks.Samples;

namespace StepStress.Benchmarks;

/// <summary>A Weibull fit of 100,000 units in 20 groups, beside the same rows pooled.</summary>
public class GroupFits
{
    private const int Groups = 20;

    private Func<Findings> pooled = null!;
    private Func<Findings> grouped = null!;

    [Params(IntervalMethod.LogWald, IntervalMethod.Likelihood)]
    public IntervalMethod Method { get; set; }

    [GlobalSetup]
    public void Simulate()
    {
        var (life, protocol) = (Ladder(Weibull, 2).Life, Held(100_000, 100, [1], [2]));
        pooled = Fit(life, protocol, TestForm.Levels, Method);
        grouped = Fit(life, protocol, TestForm.Levels, Method, groups: Groups);
    }

    [Benchmark(Baseline = true)]
    public object Pooled() => pooled();

    [Benchmark]
    public object InGroups() => grouped();
}
