using StepStress.Core.Numerics;

namespace StepStress.Core.Likelihood;

/// <summary>
/// Any log-location-scale life under cumulative exposure and any profiles, with analytic derivatives. The rows of
/// each episode are summed first, and the chain rule carries each sum to the working parameters.
/// </summary>
internal sealed class ExposureLikelihood : LifeLikelihood
{
    /// <summary>With few failures, some maxima lie at a steep slope and a wide spread.</summary>
    private static readonly (double Slope, double Sigma)[] UsualStarts = [(-3, 1), (3, 1)];
    private static readonly (double Slope, double Sigma)[] ThinStarts = [.. UsualStarts, (-2, 3), (2, 3), (-6, 7), (6, 7), (-0.7, 0.25), (0.7, 0.25)];

    private readonly EpisodeRows rows;
    private readonly ExposureNodes? nodes;

    /// <summary>For each episode: its position, and its ln θ where all working parameters are 0.</summary>
    private readonly (SmallVector Position, double BaseLogScale)[] places;

    /// <summary>The exposure before each episode at the latest point; empty if no episode is aged.</summary>
    private readonly ExposureSum[] before = [];

    public ExposureLikelihood(Frame frame, TestResults results)
        : base(frame, results)
    {
        rows = results.Episodes;
        places = new (SmallVector, double)[rows.All.Count];
        foreach (var episode in rows.All)
        {
            var condition = episode.Condition;
            places[episode.Index] = (frame.Position(condition.Terms), frame.BaseHeight(condition.Terms) + condition.Offset);
        }

        if (rows.HasAged)
        {
            nodes = new(frame, results);
            before = new ExposureSum[places.Length];
        }
    }

    public override bool HasOnePeak => Frame.Slopes == 0 || !rows.HasAged;

    public override int Terms => rows.Terms;

    public override double Steepest => Results.Layout.HasRamps ? ExposureNodes.SteepestOnRamps : double.PositiveInfinity;

    public override Expansion At(SmallVector point)
    {
        WorkMeter.Checkpoint();
        if (Results.Layout.HasRamps && Frame.Steepness(point) > Steepest)
        {
            return Expansion.Impossible;
        }

        nodes?.Sum(point, before);
        var standard = Frame.Model.Family.Standard;
        var logSigma = Frame.LogSigmaAt(point);
        var sum = new Chain(Frame.Size);
        sum.Expansion.Value = rows.Constant;
        foreach (var episode in rows.All)
        {
            if (episode.FailedRows + episode.SurvivorRows == 0)
            {
                continue;
            }

            ref readonly var position = ref places[episode.Index].Position;
            var part = rows.At(episode, standard, LogBefore(episode), LogRate(episode, point), logSigma);
            sum.AddSpread(part);
            sum.Add(position, part.Y, part.YY, part.YS);
            if (episode.IsAged)
            {
                var mean = sum.Add(before[episode.Index], part.X, part.XX, part.XS);
                sum.Expansion.Information.AddCross(-part.XY, mean, position);
            }
        }

        foreach (ref readonly var gap in rows.Gaps.AsSpan())
        {
            var by = ExposureAt(gap.By, gap.BySpent, point);
            var after = gap.After is null ? default : ExposureAt(gap.After, gap.AfterSpent, point);
            var part = EpisodeRows.Across(gap.Count, standard, gap.After is null ? double.NegativeInfinity : after.Log, by.Log, logSigma);
            sum.AddSpread(part);
            var mean = sum.Add(by, part.Y, part.YY, part.YS);
            if (gap.After is not null)
            {
                var earlier = sum.Add(after, part.X, part.XX, part.XS);
                sum.Expansion.Information.AddCross(-part.XY, earlier, mean);
            }
        }

        sum.Finish(Frame.SpreadAxis);
        return sum.Expansion;
    }

    public override IEnumerable<SmallVector> Starts()
    {
        if (HasOnePeak)
        {
            yield return rows.HasAged ? StartWithSlopes(default) : LeastSquaresStart();
            yield break;
        }

        yield return WithBestHeight(default);
        var starts = Results.Failures <= Thin && Frame.Model.EstimatesSpread ? ThinStarts : UsualStarts;
        for (var axis = 1; axis <= Frame.Slopes; axis++)
        {
            foreach (var (slope, sigma) in starts)
            {
                yield return WithBestHeight((Math.Log(sigma) * Frame.SpreadAxis).With(axis, slope));
            }
        }
    }

    public override SmallVector StartWithSlopes(SmallVector point)
    {
        var slopes = point.With(0, 0).With(1 + Frame.Slopes, 0);
        nodes?.Sum(slopes, before);
        var first = double.PositiveInfinity;
        foreach (var episode in rows.All)
        {
            first = double.IsFinite(episode.FirstFailure) ? Math.Min(first, LogExposure(episode, episode.FirstFailure, slopes)) : first;
        }

        var range = HighestLogExposure(slopes) - first;
        return WithBestHeight(slopes + (Math.Log(range > 0 ? range / 3 : 1) * Frame.SpreadAxis));
    }

    /// <summary>
    /// The point with the height at which Σ E^(1/σ) over all units is the number of failures, or 1 if there is none.
    /// That is the best height for a Weibull life with exact times, and near enough for others.
    /// </summary>
    public SmallVector WithBestHeight(SmallVector point)
    {
        var level = point.With(0, 0);
        nodes?.Sum(level, before);
        var sigma = Math.Exp(Frame.LogSigmaAt(point));
        var highest = HighestLogExposure(level);
        var sum = 0.0;
        foreach (var episode in rows.All)
        {
            sum += rows.PowerSum(episode, LogBefore(episode) - highest, LogRate(episode, level) - highest, sigma);
        }

        foreach (var gap in rows.Gaps)
        {
            sum += gap.Count * Math.Exp((LogExposure(gap.By, gap.BySpent, level) - highest) / sigma);
        }

        return point.With(0, highest + (sigma * Math.Log(sum / Math.Max(1, Results.Failures))));
    }

    /// <summary>Where no stress changes, least squares on the failures' log times starts near the maximum.</summary>
    private SmallVector LeastSquaresStart()
    {
        var normal = new SymmetricMatrix(1 + Frame.Slopes);
        var right = default(SmallVector);
        var squares = 0.0;
        void Add(Episode episode, double count, double logs, double logSquares)
        {
            var (position, origin) = places[episode.Index];
            normal.AddOuter(count, position);
            right += (logs - (count * origin)) * position;
            squares += logSquares - (2 * origin * logs) + (count * origin * origin);
        }

        foreach (var episode in rows.All)
        {
            var (logs, logSquares) = rows.LogTimes(episode);
            Add(episode, episode.Failures, logs, logSquares);
        }

        foreach (var gap in rows.Gaps)
        {
            var log = Math.Log(gap.BySpent);
            Add(gap.By, gap.Count, gap.Count * log, gap.Count * log * log);
        }

        // A slight ridge leaves a slope near 0 where the failures do not show it.
        for (var axis = 1; axis <= Frame.Slopes; axis++)
        {
            normal[axis, axis] += 1e-4 * Results.Failures;
        }

        var line = normal.Factor().Solve(right);
        var variance = (squares - line.Dot(right)) / Results.Failures;
        var sigma = variance > 1e-6 && Results.Failures > 10 ? Math.Sqrt(variance) : Math.Max(1, Math.Sqrt(Math.Abs(variance)));
        return WithBestHeight(line + (Math.Log(sigma) * Frame.SpreadAxis));
    }

    private double LogBefore(Episode episode) => episode.IsAged ? before[episode.Index].Log : double.NegativeInfinity;

    private double LogRate(Episode episode, in SmallVector point) => -places[episode.Index].BaseLogScale - point.Dot(places[episode.Index].Position);

    private double LogExposure(Episode episode, double spent, in SmallVector point) =>
        Stable.LogSum(LogBefore(episode), LogRate(episode, point) + Math.Log(spent));

    private double HighestLogExposure(in SmallVector point)
    {
        var highest = double.NegativeInfinity;
        foreach (var episode in rows.All)
        {
            highest = Math.Max(highest, LogExposure(episode, episode.Longest, point));
        }

        return highest;
    }

    private ExposureSum ExposureAt(Episode episode, double spent, in SmallVector point)
    {
        var exposure = episode.IsAged ? before[episode.Index] : new(Frame.Size);
        exposure.Add(LogRate(episode, point) + Math.Log(spent), places[episode.Index].Position);
        return exposure;
    }

    /// <summary>Carries derivatives in logs of exposures, and in ln σ, to the working parameters.</summary>
    private struct Chain(int size)
    {
        public Expansion Expansion = new(size);

        private SmallVector mixed;
        private double spreadScore;
        private double spreadCurvature;

        public void AddSpread(in PairSurface part)
        {
            Expansion.Value += part.Value;
            spreadScore += part.S;
            spreadCurvature += part.SS;
        }

        /// <summary>For a log whose gradient is −position.</summary>
        public void Add(in SmallVector position, double slope, double curvature, double withSpread)
        {
            Expansion.Score -= slope * position;
            Expansion.Information.AddOuter(-curvature, position);
            mixed += withSpread * position;
        }

        /// <summary>For the log of a sum, which also bends. Returns the sum's mean position.</summary>
        public SmallVector Add(in ExposureSum exposure, double slope, double curvature, double withSpread)
        {
            var mean = exposure.Mean;
            Add(mean, slope, curvature - slope, withSpread);
            Expansion.Information.Add(-slope / exposure.Total, exposure.Moments);
            return mean;
        }

        public void Finish(in SmallVector spreadAxis)
        {
            Expansion.Score += spreadScore * spreadAxis;
            Expansion.Information.AddCross(1, mixed - (spreadCurvature / 2 * spreadAxis), spreadAxis);
        }
    }
}
