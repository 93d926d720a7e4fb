using StepStress.Core.Life.Priors;
using StepStress.Core.Protocols;
using StepStress.Core.Recommendation;
using StepStress.Core.Recommendation.Running;
using Observation = StepStress.Core.Protocols.Observation;

namespace StepStress.Benchmarks;

/// <summary>
/// The choice of a test and advice on it, on one core. The baseline is the search without a simulation.
/// </summary>
public class Recommendations
{
    private readonly RecommendationProblem drivers = new(
        Chambers.WithPrior(Chambers.Drivers(55, 150), Aim.Average),
        1000
    );
    private readonly RecommendationProblem modules = new(Modules(), 1000, Chambers: 2) { Replicates = 1000 };
    private readonly ChamberTest running = new(
        [
            Profile.OfSteps(
                [
                    [100],
                    [150],
                ],
                [864, 1000],
                [864, 136]
            ),
        ],
        [new("A", 28, 0, 0, 1000), new("B", 12, 0, 864, 1000)]
    );
    private readonly Observation[] failures = [new(150, true, 1), new(210, true, 1), new(290, true, 1)];

    [Benchmark(Baseline = true)]
    public object Search() => Recommender.Recommend(drivers, Workers.Serial);

    [Benchmark]
    public object SearchAndSimulation() => Recommender.Recommend(drivers with { Replicates = 1000 }, Workers.Serial);

    [Benchmark]
    public object Advice() => TestAdvice.Of(drivers, running, 336, failures);

    [Benchmark]
    public object TwoStressesInTwoChambers() => Recommender.Recommend(modules, Workers.Serial);

    private static Scenario Modules()
    {
        var scenario = Chambers.Modules();
        var prior = new LineRangePrior(
            scenario.Life,
            scenario.Levels.Conditions,
            [(0.5, 0.9), (-3.4, -2)],
            (1 / 3.0, 1 / 1.5),
            3
        );
        return scenario with { Uncertainty = new(prior, Aim.Average) };
    }
}
