using StepStress.Core.Life.Priors;
using StepStress.Core.Planning.Replanning;
using StepStress.Core.Protocols;
using StepStress.Core.Studies;
using Observation = StepStress.Core.Protocols.Observation;

namespace StepStress.Benchmarks;

/// <summary>Plans for real chambers and doubtful guesses, and advice, under criterion C and on one core. The baseline is the plain plan.</summary>
public class Chambers
{
    private static readonly StressModel Heat = new([StressScale.Of(StressRelation.Arrhenius, "C")!]);
    private static readonly StressModel Damp = new([Heat.Scales[0], StressScale.InversePower]);
    private static readonly LifeLaw Weibull = new(LifeFamily.Weibull, 0.5);

    private readonly StepProblem plain = Steps(Drivers(110, 150));
    private readonly StepProblem inspected = Steps(Drivers(110, 150) with { Inspections = TimeGrid.Every(24) });
    private readonly StepProblem firstLevel = Steps(Drivers(55, 150)) with { Levels = StepLevelPlan.TwoLevel };
    private readonly StepProblem budget = Steps(Drivers(110, 150) with { Costs = new(250, 10, 15_000) });
    private readonly StepProblem robust = Steps(WithPrior(Drivers(110, 150), Aim.Average));
    private readonly StepProblem atWorst = Steps(WithPrior(Drivers(110, 150), Aim.WorstCase));
    private readonly StepProblem fiveSteps = Steps(WithPrior(Drivers(90, 105, 120, 135, 150), Aim.Average));
    private readonly ConstantProblem free = new(Modules(), [1000], [0], [C], LevelPlan.Free);
    private readonly Observation[] failures = [.. Enumerable.Range(1, 12).Select(i => new Observation(68 * Math.Sqrt(i), true, 1))];

    [Benchmark(Baseline = true)]
    public object TwoSteps() => StepPlanner.Plan(plain);

    [Benchmark]
    public object DailyInspections() => StepPlanner.Plan(inspected);

    [Benchmark]
    public object FirstLevelChosen() => StepPlanner.Plan(firstLevel);

    [Benchmark]
    public object OnABudget() => StepPlanner.Plan(budget);

    [Benchmark]
    public object FreeConditionsOfTwoStresses() => ConstantPlanner.Plan(free);

    [Benchmark]
    public object RobustOnAverage() => StepPlanner.Plan(robust);

    [Benchmark]
    public object RobustAtWorst() => StepPlanner.Plan(atWorst);

    [Benchmark]
    public object RobustInFiveSteps() => StepPlanner.Plan(fiveSteps);

    [Benchmark]
    public object Advice() => new Replanner(robust, Workers.Serial).Advise(240, [], failures, Workers.Serial);

    [Benchmark]
    public object AdviceInFiveSteps() => new Replanner(fiveSteps, Workers.Serial).Advise(240, [], failures[..2], Workers.Serial);

    /// <summary>200 simulated tests, each with six looks.</summary>
    [Benchmark]
    public object ReplannedTests() => ReplanningStudy.Prepare(robust, [48, 96, 168, 336, 504, 672], 200, new([IntervalMethod.LogWald])).Run(Workers.Serial);

    internal static Scenario WithPrior(Scenario scenario, Aim aim) =>
        scenario with { Uncertainty = new(new LineRangePrior(scenario.Life, scenario.Levels.Conditions, [(0.5, 0.9)], (1 / 3.0, 1 / 1.5), 3), aim) };

    /// <summary>The manual's 40 LED drivers.</summary>
    internal static Scenario Drivers(params double[] levels)
    {
        var line = LifeLine.Through(Link.LogLife, Heat.At(150), Weibull.LogScaleOfQuantile(60, 0.5), SmallVector.Of(0.7));
        return new(new(Weibull, Heat, line), new(Heat, Array.ConvertAll(levels, level => Heat.At(level))), Profile.Held(55), 40);
    }

    internal static StepProblem Steps(Scenario scenario) => new(new(scenario, Withdrawals.None), Schedule.EndingAt(1000), [C]);

    private static Scenario Modules()
    {
        var line = LifeLine.Through(Link.LogLife, Damp.At(130, 90), Weibull.LogScaleOfQuantile(50, 0.5), SmallVector.Of(0.7, -2.7));
        return new(new(Weibull, Damp, line), new(Damp, [Damp.At(60, 55), Damp.At(130, 55), Damp.At(60, 90), Damp.At(130, 90)]), Profile.Held(40, 50), 100);
    }
}
