using StepStress.Core.Degradation;
using Xunit.Abstractions;

namespace StepStress.Core.Tests.Degradation;

[Trait("Speed", "Slow")]
public sealed class PathCoverageTests(ITestOutputHelper output)
{
    private const int Runs = 1000;

    [Theory]
    [InlineData("levels")]
    [InlineData("steps")]
    [InlineData("destructive")]
    public void Limits_from_15_units_cover_and_a_true_model_passes_its_checks(string design)
    {
        var drift = design switch
        {
            "levels" => Drift.AtThreeLevels,
            "steps" => Drift.InThreeSteps,
            _ => Drift.AtThreeLevels with { IsRepeated = false, Units = 6, ErrorSd = 1 },
        };
        var life = drift.IsRepeated ? drift.TrueLife(0.1) : Math.Pow((20 - 1.2815516) / Drift.Rate, 2);
        var counts = new SortedDictionary<string, int>();
        void Count(string name, bool holds) => counts[name] = counts.GetValueOrDefault(name) + (holds ? 1 : 0);
        for (var seed = 0; seed < Runs; seed++)
        {
            var fit = PathFit.Of(drift.Run(seed), Drift.Model);
            var estimator = new PathEstimator(fit, new([IntervalMethod.LogWald, IntervalMethod.Likelihood]));
            foreach (var (method, limits) in estimator.Quantile(0.1).Intervals)
            {
                Count($"covers B10 by {method}", !(limits!.Lower > life || limits.Upper < life));
                Count($"covers B10 from below by {method}", !(limits.Lower > life));
            }

            foreach (var (method, limits) in estimator.Slope(0)!.Intervals)
            {
                Count($"covers the slope by {method}", !(limits!.Lower > Drift.Slope || limits.Upper < Drift.Slope));
            }

            var checks = new PathChecks(fit);
            Count("path fails at 1%", checks.Path!.PValue < 0.01);
            Count("line fails at 1%", checks.LifeStressLine?.PValue < 0.01);
        }

        foreach (var (name, count) in counts)
        {
            output.WriteLine($"{design}: {name}: {100.0 * count / Runs:0.0}%");
        }

        var shares = counts.ToLookup(pair => pair.Key.Contains("covers"), pair => (double)pair.Value / Runs);
        Assert.All(shares[true], coverage => Assert.InRange(coverage, 0.9, 0.99));
        Assert.All(shares[false], falseAlarms => Assert.InRange(falseAlarms, 0, 0.025));
    }
}
