using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>
/// Any log-location-scale life under cumulative exposure, with analytic derivatives. Every term is a function of
/// z = ln E / σ, where ln E = −a + ln Σ (time in stage j) · exp(−b·uⱼ).
/// </summary>
internal sealed class ExposureLikelihood : Likelihood
{
    /// <summary>An inspection gap this small beside its time has no digits left as a difference, and is the density times its width.</summary>
    private const double NarrowGap = 1e-7;

    /// <summary>A step-stress likelihood can have several maxima. With few failures, some lie at a steep slope and a wide spread.</summary>
    private static readonly (double Slope, double Sigma)[] UsualStarts = [(0, 1), (-3, 1), (3, 1)];
    private static readonly (double Slope, double Sigma)[] ThinStarts = [.. UsualStarts, (-2, 3), (2, 3), (-6, 7), (6, 7), (-0.7, 0.25), (0.7, 0.25)];

    private readonly StandardDistribution standard;
    private readonly Mark[] failed,
        censored;
    private readonly (Mark After, Mark By)[] inspected;
    private readonly double constant;

    public ExposureLikelihood(LifeFamily family, TestResults results, double[] x)
        : base(family, Link.LogLife, results, x)
    {
        standard = family.Standard;
        var (exact, survivors, gaps) = (new List<Mark>(Math.Min(Failures, results.Rows.Length)), new List<Mark>(), new List<(Mark, Mark)>());
        foreach (ref readonly var row in results.Rows.AsSpan())
        {
            if (row.IsInspected && row.Time - row.After > NarrowGap * row.Time)
            {
                var stage = results.ChangeTimes is { } changes ? TestResults.StepAt(changes, row.After) : row.Stage;
                gaps.Add((MarkOf(row.After, stage, row.Count), MarkOf(row.Time, row.Stage, row.Count)));
            }
            else if (row.Failed)
            {
                exact.Add(MarkOf(row.Time, row.Stage, row.Count));
                constant += row.Count * ((row.IsInspected ? Math.Log(row.Time - row.After) : 0) - Origin);
            }
            else if (row.Time > 0)
            {
                survivors.Add(MarkOf(row.Time, row.Stage, row.Count));
            }
        }

        // Survivors mostly share a few times.
        var together = new Dictionary<Mark, double>();
        survivors.ForEach(mark => together[mark with { Count = 0 }] = together.GetValueOrDefault(mark with { Count = 0 }) + mark.Count);
        (failed, censored, inspected) = ([.. exact], [.. together.Select(pair => pair.Key with { Count = pair.Value })], [.. gaps]);
    }

    public override bool MayHaveSeveralPeaks => Results.ChangeTimes is not null && Failures <= 40;

    public override IEnumerable<Triple> Starts()
    {
        if (Results.ChangeTimes is not null)
        {
            return (MayHaveSeveralPeaks ? ThinStarts : UsualStarts).Select(start => Start(start.Slope, start.Sigma));
        }

        // At constant stress there is one maximum. Least squares on the failures' log times starts near it.
        var sums = default(Symmetric);
        foreach (var mark in inspected.Length == 0 ? failed : [.. failed, .. inspected.Select(gap => gap.By)])
        {
            sums += Symmetric.Outer(mark.Count, new(1, Positions[mark.Stage], mark.Time));
        }

        var (spread, cross) = (sums.YY - (sums.XY * sums.XY / sums.XX), sums.YZ - (sums.XY * sums.XZ / sums.XX));
        var slope = spread > 1e-6 * sums.XX ? Math.Clamp(cross / spread, -50, 50) : 0;
        var variance = (sums.ZZ - (sums.XZ * sums.XZ / sums.XX) - (slope * cross)) / sums.XX;
        return [Start(slope, variance > 1e-6 && Failures > 10 ? Math.Sqrt(variance) : Math.Max(1, Math.Sqrt(Math.Abs(variance))))];
    }

    public override Surface At(Triple point)
    {
        var exposures = new Exposures(this, point);
        var sum = new Sum(1 / Math.Exp(point.Z)) { Value = constant };
        foreach (ref readonly var mark in failed.AsSpan())
        {
            // The density of the time is that of z, times dz/dt = 1 / (σ E θ).
            var at = exposures.At(mark);
            var position = Positions[mark.Stage];
            sum.Add(mark.Count, standard.LogDensity(at.LogExposure * sum.Shape), at);
            sum.Value -= mark.Count * (point.Z + at.LogExposure + point.X + (point.Y * position));
            sum.Score += new Triple(0, mark.Count * (at.Mean - position), -mark.Count);
            sum.SlopeInformation += mark.Count * at.Variance;
        }

        foreach (ref readonly var mark in censored.AsSpan())
        {
            var at = exposures.At(mark);
            sum.Add(mark.Count, standard.LogSurvival(at.LogExposure * sum.Shape), at);
        }

        foreach (var (after, by) in inspected)
        {
            AddGap(ref sum, by.Count, exposures.At(after), exposures.At(by));
        }

        return new(sum.Value, sum.Score, sum.Information + Symmetric.Diagonal(0, sum.SlopeInformation, 0));
    }

    /// <summary>ln P with P = S(z₀) − S(z₁). Its second derivatives are P″/P less the square of its score.</summary>
    private void AddGap(ref Sum sum, double count, Reading after, Reading by)
    {
        var fromStart = !double.IsFinite(after.LogExposure);
        var before = fromStart ? 0 : standard.CumulativeHazard(after.LogExposure * sum.Shape);
        var logChance = Math.Log(Stable.Chance(standard.CumulativeHazard(by.LogExposure * sum.Shape) - before)) - before;
        var score = default(Triple);
        foreach (var (at, sign) in (ReadOnlySpan<(Reading, int)>)(fromStart ? [(by, 1)] : [(by, 1), (after, -1)]))
        {
            var density = standard.LogDensity(at.LogExposure * sum.Shape);
            if (sign * Math.Exp(density.Value - logChance) is not 0 and var slope)
            {
                sum.Add(count, new(0, slope, slope * density.Slope), at);
                score += slope * sum.Gradient(at);
            }
        }

        sum.Value += count * logChance;
        sum.Information += Symmetric.Outer(count, score);
    }

    /// <summary>For a slope and a σ, the height that is best for a Weibull life, and near enough for others.</summary>
    private Triple Start(double slope, double sigma)
    {
        var exposures = new Exposures(this, new(0, slope, 0));
        var (highest, sum) = (double.NegativeInfinity, 0.0);
        foreach (var marks in (Mark[][])[failed, censored, Array.ConvertAll(inspected, gap => gap.By)])
        {
            foreach (ref readonly var mark in marks.AsSpan())
            {
                var z = exposures.At(mark).LogExposure / sigma;
                (highest, sum) =
                    z > highest ? (z, (sum * Math.Exp(highest - z)) + mark.Count) : (highest, sum + (mark.Count * Math.Exp(z - highest)));
            }
        }

        return new(sigma * (highest + Math.Log(sum / Failures)), slope, Math.Log(sigma));
    }

    private Mark MarkOf(double time, int stage, double count) =>
        new(Results.Start(stage) == 0 ? Math.Log(time / TypicalLife) : (time - Results.Start(stage)) / TypicalLife, count, stage);

    /// <summary>A time in typical lives: its log if no stage came before, and otherwise from the start of its stage.</summary>
    private readonly record struct Mark(double Time, double Count, int Stage);

    /// <summary>ln E, with the mean and variance of u over the exposure. They are −∂ ln E/∂b and ∂² ln E/∂b².</summary>
    private readonly record struct Reading(double LogExposure, double Mean, double Variance);

    /// <summary>The exposure at any mark, for one point.</summary>
    private readonly struct Exposures
    {
        private readonly Triple point;
        private readonly double[] positions;

        /// <summary>For each step: its rate, and Σ exposure · (1, u, u²) before it. Null at constant stress.</summary>
        private readonly (double Rate, Triple Before, bool IsFirst)[]? steps;

        public Exposures(ExposureLikelihood likelihood, Triple point)
        {
            (this.point, positions) = (point, likelihood.Positions);
            steps = likelihood.Results.ChangeTimes is null ? null : new (double, Triple, bool)[positions.Length];
            var before = default(Triple);
            for (var i = 0; i < steps?.Length; i++)
            {
                var (u, length) = (positions[i], likelihood.Results.End(i) - likelihood.Results.Start(i));
                steps[i] = (Math.Exp(-point.Y * u), before, likelihood.Results.Start(i) == 0);
                before += length > 0 ? steps[i].Rate * length / likelihood.TypicalLife * new Triple(1, u, u * u) : default;
            }
        }

        public Reading At(in Mark mark)
        {
            var u = positions[mark.Stage];
            if (steps is null || steps[mark.Stage].IsFirst)
            {
                return new(mark.Time - point.X - (point.Y * u), u, 0);
            }

            var sums = steps[mark.Stage].Before + (steps[mark.Stage].Rate * mark.Time * new Triple(1, u, u * u));
            var mean = sums.Y / sums.X;
            return new(Math.Log(sums.X) - point.X, mean, (sums.Z / sums.X) - (mean * mean));
        }
    }

    /// <summary>Adds up terms g(z) by the chain rule.</summary>
    private struct Sum(double shape)
    {
        public double Value,
            SlopeInformation;
        public Triple Score;
        public Symmetric Information;

        public readonly double Shape => shape;

        public readonly Triple Gradient(in Reading at) => -shape * new Triple(1, at.Mean, at.LogExposure);

        public void Add(double count, Jet term, in Reading at)
        {
            var (gradient, slope) = (Gradient(at), count * term.Slope);
            Value += count * term.Value;
            Score += slope * gradient;
            Information +=
                Symmetric.Outer(-count * term.Curvature, gradient)
                + new Symmetric(0, 0, -slope * shape * at.Variance, slope * gradient.X, slope * gradient.Y, slope * gradient.Z);
        }
    }
}
