using static StepStress.Benchmarks.Samples;

namespace StepStress.Benchmarks;

/// <summary>Weibull fits with log-Wald intervals and the model checks, as the units grow.</summary>
public class Fits
{
    private Func<Findings> constant = null!;
    private Func<Findings> stepped = null!;
    private Func<Findings> twoStresses = null!;

    [Params(100, 10_000, 100_000)]
    public int Units { get; set; }

    [GlobalSetup]
    public void Simulate()
    {
        var design = Ladder(Weibull, 2);
        var life = design.Life;
        constant = Fit(life, Held(Units, 100, [1], [2]), TestForm.Levels, IntervalMethod.LogWald);
        stepped = Fit(life, Steps(design, Units, [70], 85), TestForm.Steps, IntervalMethod.LogWald);

        var both = new StressModel([StressScale.Linear, StressScale.InversePower]);
        var plane = new LifeModel(Weibull, both, LifeLine.Through(Link.LogLife, both.At(1, 1), Math.Log(100), SmallVector.Of(-1, -1)));
        twoStresses = Fit(plane, Held(Units, 100, [1, 1], [1, 2], [2, 1], [2, 2]), TestForm.Levels, IntervalMethod.LogWald);
    }

    [Benchmark(Baseline = true)]
    public object ConstantStress() => constant();

    [Benchmark]
    public object StepStress() => stepped();

    [Benchmark]
    public object TwoStresses() => twoStresses();
}
