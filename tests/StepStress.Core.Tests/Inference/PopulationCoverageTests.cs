using StepStress.Core.Protocols;
using static StepStress.Core.Tests.Inference.Fitting;

namespace StepStress.Core.Tests.Inference;

/// <summary>How often 95% intervals hold the truth, in tests drawn here without the service's own simulator.</summary>
[Trait("Speed", "Slow")]
public sealed class PopulationCoverageTests
{
    private const int Runs = 2000;
    private const double Sigma = 0.5;
    private static readonly IntervalOptions Both = new([IntervalMethod.LogWald, IntervalMethod.Likelihood]);
    private static readonly TestLayout TwoLevels = new(Linear, [Profile.Held(1), Profile.Held(2)]);
    private static readonly ModelChoice Weibull = new(LifeFamily.Weibull);

    private readonly Random random = new(24);

    [Fact]
    public void The_life_ratio_of_one_lot_in_three()
    {
        double[] ratios = [1, 1.5, 0.7];
        Observation[] Rows() =>
            [.. ratios.SelectMany((ratio, lot) => Draw(10, 100, ratio).Select(row => row with { Group = (byte)lot }))];

        Covers(93.4, 93.8, 1.5, () => Run(Rows(), Weibull, ["a", "b", "c"]).Groups!.Groups[1].LifeRatio!);
    }

    [Fact]
    public void B10_when_units_that_failed_before_their_entry_are_never_seen()
    {
        Observation[] Rows() =>
        [
            .. Draw(50, 100)
                .Select(row => row with { Entry = 40 * random.NextDouble() })
                .Where(row => row.Time > row.Entry),
        ];

        Covers(95.4, 95.8, Quantile(0.1, stress: 0), () => Run(Rows(), Weibull).TenPercent());
    }

    [Fact]
    public void The_share_at_risk() =>
        Covers(95.2, 95.2, 0.2, () =>
            Run([.. Draw(100, 200, share: 0.2)], Weibull with { LimitedFailure = true }).Estimates!.ShareAtRisk!
        );

    [Fact]
    public void The_allowed_stress() =>
        Covers(94.0, 94.1, 0.3, () => Run([.. Draw(25, 100)], Weibull, required: Quantile(0.1, 0.3)).AllowedStress!);

    private static double Quantile(double probability, double stress) =>
        100 * Math.Exp(1 - stress) * Math.Pow(-Math.Log(1 - probability), Sigma);

    private static Findings Run(Observation[] rows, ModelChoice model, string[]? groups = null, double? required = null)
    {
        var targets = new UseTargets(Profile.Held(0), [0.1]) { RequiredLife = required };
        var question = new FitQuestion(TestForm.Levels, [model], targets, Both) { Groups = groups ?? [] };
        return new Analysis(new(TwoLevels, rows), question).Run(Workers.Serial);
    }

    /// <summary>The figures, in per cent, are those of the validation page.</summary>
    private static void Covers(double logWald, double likelihood, double truth, Func<Estimate> estimate)
    {
        var estimates = Enumerable.Range(0, Runs).Select(_ => estimate()).ToList();
        double Coverage(IntervalMethod method) =>
            100.0 / Runs * estimates.Count(one =>
                one.Intervals.GetValueOrDefault(method) is { } limits && !(limits.Lower > truth || limits.Upper < truth)
            );

        var (first, second) = (Coverage(IntervalMethod.LogWald), Coverage(IntervalMethod.Likelihood));
        Assert.True(Math.Abs(first - logWald) + Math.Abs(second - likelihood) < 0.25, $"{first:0.0}, {second:0.0}");
    }

    /// <summary>So many units at each level, censored at the end.</summary>
    private IEnumerable<Observation> Draw(int units, double end, double ratio = 1, double share = 1) =>
        Enumerable.Range(0, 2 * units).Select(i =>
        {
            var life = random.NextDouble() < share ? ratio * Quantile(random.NextDouble(), 1 + (i % 2)) : Never;
            return new Observation(Math.Min(life, end), life < end, 1, i % 2);
        });
}
