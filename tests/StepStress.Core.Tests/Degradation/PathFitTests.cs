using MathNet.Numerics.LinearAlgebra;
using StepStress.Core.Degradation;
using StepStress.Core.Protocols;

namespace StepStress.Core.Tests.Degradation;

public sealed class PathFitTests
{
    private static readonly IntervalOptions Wald = new([IntervalMethod.LogWald]);
    private static readonly IntervalOptions ByLikelihood = new([IntervalMethod.Likelihood]);

    private static readonly Dictionary<string, Drift> Designs = new()
    {
        ["levels"] = Drift.AtThreeLevels with { Missing = 0.2 },
        ["steps"] = Drift.InThreeSteps,
        ["many alike"] = Drift.AtThreeLevels with { Units = 90, Times = [0, 200, 500, 1000], Missing = 0.05 },
        ["ramp"] = new([Profile.Held(100), new([new(double.PositiveInfinity, [70], [0.06])])]) { Units = 8 },
    };

    [Theory]
    [InlineData("levels")]
    [InlineData("steps")]
    [InlineData("ramp")]
    [InlineData("many alike")]
    public void The_estimates_are_the_maximum_of_the_multivariate_normal_density(string design)
    {
        var test = Designs[design].Run(seed: 1);
        var fit = PathFit.Of(test, Drift.Model);
        var estimates = EstimatesOf(fit);
        var best = Array.ConvertAll(estimates, estimate => estimate.Value!.Value);

        Assert.Equal(DenseLogLikelihood(test, best), fit.LogLikelihood, 1e-5);
        foreach (var (i, estimate) in estimates.Index())
        {
            double At(double errors)
            {
                double[] moved = [.. best];
                moved[i] += errors * estimate.StandardError!.Value;
                return DenseLogLikelihood(test, moved);
            }

            Assert.Equal(0, (At(1e-4) - At(-1e-4)) / 2e-4, 0.005);
            Assert.True(Math.Max(At(0.01), At(-0.01)) < fit.LogLikelihood);
        }
    }

    /// <summary>In a straight-line regression the profile of the intercept is −(n/2) ln(1 + t²/n).</summary>
    [Fact]
    public void Destructive_readings_of_known_slope_and_power_are_a_regression_solved_by_hand()
    {
        Measurement[] readings = [new(0, 0, 0, 1), new(0, 0, 1, 3), new(0, 0, 2, 4), new(0, 0, 3, 8), new(0, 0, 4, 9)];
        var test = new DegradationTest(StressModel.None, [Profile.Held()], readings, isRepeated: false);
        var fit = PathFit.Of(test, new(ReadingScale.Linear, new(Value: 20), Profile.Held(), [], KnownPower: 1));
        var estimator = new PathEstimator(fit, ByLikelihood);
        var sigma = Math.Sqrt(1.9 / 5);
        var error = sigma * Math.Sqrt(0.2 + 0.4);
        var halfWidth = error * Math.Sqrt(5 * (Math.Exp(1.959964 * 1.959964 / 5) - 1));

        Near(2.1, estimator.Rate.Value!.Value, 1e-6);
        Near(error, estimator.Start.StandardError!.Value, 1e-5);
        Near(0.8 + halfWidth, estimator.Start.Intervals[IntervalMethod.Likelihood]!.Upper!.Value, 1e-4);
        Near((20 - 0.8 - (1.2815516 * sigma)) / 2.1, estimator.Quantile(0.1).Value!.Value, 1e-6);
    }

    [Theory]
    [InlineData("levels", 2)]
    [InlineData("steps", 3)]
    public void At_a_likelihood_limit_of_the_slope_or_the_power_the_best_fit_has_lost_1_92(string design, int seed)
    {
        var test = Designs[design].Run(seed);
        var fit = PathFit.Of(test, Drift.Model);
        var estimator = new PathEstimator(fit, ByLikelihood);
        static double[] Limits(Estimate estimate) =>
            estimate.Intervals[IntervalMethod.Likelihood] is ({ } lower, { } upper) ? [lower, upper] : [double.NaN];

        DegradationModel[] held =
        [
            .. Limits(estimator.Slope(0)!).Select(slope => Drift.Model with { KnownSlopes = [slope] }),
            .. Limits(estimator.Power).Select(power => Drift.Model with { KnownPower = power }),
        ];

        var losses = held.Select(model => fit.LogLikelihood - PathFit.Of(test, model).LogLikelihood);
        Assert.All(losses, loss => Assert.Equal(1.9207, loss, 0.003));
    }

    /// <summary>The three are profiles along different lines through one and the same constraint.</summary>
    [Fact]
    public void The_limits_of_a_quantile_a_reliability_and_an_allowed_stress_agree()
    {
        var estimator = new PathEstimator(PathFit.Of(Drift.AtThreeLevels.Run(4), Drift.Model), ByLikelihood);
        static double Lower(Estimate estimate) => estimate.Intervals[IntervalMethod.Likelihood]!.Lower!.Value;
        var life = estimator.Quantile(0.1);

        Near(0.9, estimator.Reliability(life.Value!.Value).Value!.Value, 1e-9);
        Near(55, estimator.AllowedStress(0.1, life.Value.Value)!.Value!.Value, 1e-9);
        Near(0.9, Lower(estimator.Reliability(Lower(life))), 1e-3);
        Near(55, Lower(estimator.AllowedStress(0.1, Lower(life))!), 1e-3);
    }

    [Fact]
    public void The_Wald_limit_of_an_allowed_stress_is_where_that_of_the_life_meets_the_requirement()
    {
        var estimator = new PathEstimator(PathFit.Of(Drift.InThreeSteps.Run(4), Drift.Model), Wald);
        var lower = estimator.Quantile(0.1).Intervals[IntervalMethod.LogWald]!.Lower!.Value;

        Near(55, estimator.AllowedStress(0.1, lower)!.Intervals[IntervalMethod.LogWald]!.Lower!.Value, 1e-5);
    }

    [Theory]
    [InlineData(115.0, null, null)]
    [InlineData(null, 20.0, null)]
    [InlineData(null, null, 1.1)]
    public void Quantiles_are_those_of_units_drawn_from_the_fit(double? value, double? change, double? share)
    {
        var test = (Drift.AtThreeLevels with { StartSd = 3 }).Run(5);
        var fit = PathFit.Of(test, Drift.Model with { Limit = new(value, change, share) });
        var p = Array.ConvertAll(EstimatesOf(fit), estimate => estimate.Value!.Value);
        var normal = new MathNet.Numerics.Distributions.Normal(new Random(1));
        double Draw()
        {
            var z = normal.Sample();
            var start = p[2] + (p[5] * ((p[7] * z) + (Math.Sqrt(1 - (p[7] * p[7])) * normal.Sample())));
            var limit = value ?? start + change ?? start * share!.Value;
            return Math.Pow(Math.Max(0, limit - start) / Math.Max(0, p[3] + (p[6] * z)), 1 / p[1]);
        }

        var lives = Enumerable.Range(0, 100_000).Select(_ => Draw()).ToList();
        Assert.All([0.02, 0.5, 0.9], (double failed) =>
        {
            var life = fit.LifeOfShare(failed);
            Assert.Equal(failed, lives.Count(one => one <= life) / 1e5, 0.005);
        });
    }

    [Fact]
    public void Under_a_duty_cycle_the_life_is_when_the_same_equivalent_time_has_passed()
    {
        var test = Drift.InThreeSteps.Run(6);
        var held = new PathEstimator(PathFit.Of(test, Drift.Model), Wald);
        var day = new Profile([new(8, [70]), new(16, [30])], repeats: true);
        var life = new PathEstimator(PathFit.Of(test, Drift.Model with { Use = day }), Wald).Quantile(0.1).Value!.Value;
        double Equivalent(double time) => Drift.EquivalentTime(day, time, held.Slope(0)!.Value!.Value);

        Near(held.Quantile(0.1).Value!.Value, (Math.Floor(life / 24) * Equivalent(24)) + Equivalent(life % 24), 1e-6);
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(1, 0, 0)]
    [InlineData(0, 0.01, 0)]
    [InlineData(1, 0.01, 0)]
    [InlineData(0, 0, 0.3)]
    [InlineData(30, 0.01, 0.001)]
    public void Variances_of_zero_are_an_answer(double startSd, double rateSd, double errorSd)
    {
        var drift = Drift.InThreeSteps with { StartSd = startSd, RateSd = rateSd, ErrorSd = errorSd };
        for (var seed = 0; seed < 3; seed++)
        {
            var fit = PathFit.Of(drift.Run(seed), Drift.Model);

            Assert.Equal(Drift.Slope, new PathEstimator(fit, Wald).Slope(0)!.Value!.Value, errorSd > 0.1 ? 0.2 : 0.005);
            Assert.Equal(errorSd < 0.1, fit.IsExact);
        }
    }

    [Fact]
    public void A_path_that_levels_off_is_contradicted()
    {
        var drift = Drift.AtThreeLevels with { Shape = time => 300 * (1 - Math.Exp(-time / 20_000)) };

        Assert.InRange(new PathChecks(PathFit.Of(drift.Run(7), Drift.Model)).Path!.PValue, 0, 1e-6);
    }

    /// <summary>Slope, power, start, rate; the deviations of error, start and rate; the correlation.</summary>
    private static Estimate[] EstimatesOf(PathFit fit)
    {
        var of = new PathEstimator(fit, Wald);
        return [of.Slope(0)!, of.Power, of.Start, of.Rate, of.ErrorSd, of.StartSd, of.RateSd, of.Correlation!];
    }

    /// <param name="p">As <see cref="EstimatesOf"/> lists them.</param>
    private static double DenseLogLikelihood(DegradationTest test, double[] p)
    {
        var sum = 0.0;
        foreach (var unit in test.Measurements.GroupBy(one => one.Unit).Select(group => group.ToArray()))
        {
            var x = Array.ConvertAll(unit, one =>
                Math.Pow(Drift.EquivalentTime(test.Profiles[one.Profile], one.Time, p[0]), p[1])
            );
            double Covariance(int i, int j) =>
                (p[5] * p[5]) + (p[7] * p[5] * p[6] * (x[i] + x[j])) + (p[6] * p[6] * x[i] * x[j]);

            var factor = Matrix<double>.Build
                .Dense(x.Length, x.Length, (i, j) => Covariance(i, j) + (i == j ? p[4] * p[4] : 0))
                .Cholesky();
            var residuals = Vector<double>.Build.Dense(x.Length, i => unit[i].Value - p[2] - (p[3] * x[i]));
            sum -= (factor.DeterminantLn + (residuals * factor.Solve(residuals)) + (x.Length * Math.Log(Math.Tau))) / 2;
        }

        return sum;
    }
}
