using static StepStress.Benchmarks.Samples;

namespace StepStress.Benchmarks;

/// <summary>Three criteria each, with all the figures of the answer.</summary>
public class Plans
{
    private readonly StepProblem switches = new(Switches(0.03, 0.08), Schedule.EndingAt(55), [AV, D, P]);
    private readonly StepProblem relay = new(Switches(1e-12, 3e-12), Schedule.EndingAt(1e12), [AV, D, P]);
    private readonly StepProblem equal = Problem(Exponential, 4, new(ScheduleKind.EqualSteps));
    private readonly StepProblem free = Problem(Exponential, 4, Schedule.EndingAt(100));
    private readonly StepProblem twenty = Problem(Exponential, 20, Schedule.EndingAt(100));
    private readonly StepProblem twentyWithFloors = Problem(Exponential, 20, Schedule.EndingAt(100) with { MinExpectedFailures = 0.5 });
    private readonly StepProblem weibull = Problem(Weibull, 2, Schedule.EndingAt(100));
    private readonly StepProblem twentyWeibull = Problem(Weibull, 20, Schedule.EndingAt(100));
    private readonly ConstantProblem constant = new(Ladder(Exponential, 4).Scenario, [60, 60, 60, 60], new double[4], [C, D, A]);

    [Benchmark(Baseline = true)]
    public object Geometric() => StepPlanner.Plan(switches);

    [Benchmark]
    public object GeometricOver1e12Cycles() => StepPlanner.Plan(relay);

    [Benchmark]
    public object FourEqualSteps() => StepPlanner.Plan(equal);

    [Benchmark]
    public object FourFreeSteps() => StepPlanner.Plan(free);

    [Benchmark]
    public object FourConstantLevels() => ConstantPlanner.Plan(constant);

    [Benchmark]
    public object TwentyFreeSteps() => StepPlanner.Plan(twenty);

    [Benchmark]
    public object TwentyFreeStepsWithFloors() => StepPlanner.Plan(twentyWithFloors);

    [Benchmark]
    public object TwoWeibullSteps() => StepPlanner.Plan(weibull);

    [Benchmark]
    public object TwentyFreeWeibullSteps() => StepPlanner.Plan(twentyWeibull);

    private static StepProblem Problem(LifeLaw law, int levels, Schedule schedule) => new(Ladder(law, levels), schedule, [C, D, A]);
}
