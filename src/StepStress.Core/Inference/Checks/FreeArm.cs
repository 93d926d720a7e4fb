using StepStress.Core.Life;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Checks;

/// <summary>One arm whose stages each have a rate of their own. There may be 20, so its derivatives are in plain arrays.</summary>
internal sealed class FreeArm
{
    private readonly EpisodeRows rows;
    private readonly StandardDistribution standard;
    private readonly List<Episode> episodes;
    private readonly List<CensoringInterval> gaps = [];

    /// <summary>The segment and the log length of each stage that has a length.</summary>
    private readonly List<(int Segment, double LogLength)> stages = [];
    private readonly double[] logRates;
    private readonly double[] score;
    private readonly double[] withSpread;
    private readonly double[] information;

    /// <summary>Newton's step with σ held, and how it changes with the step in ln σ.</summary>
    private readonly double[] step;
    private readonly double[] stepPerSpread;

    private FreeArm(TestResults results, List<Episode> episodes, LifeModel start)
    {
        rows = results.Episodes;
        standard = start.Law.Family.Standard;
        this.episodes = episodes;
        var layout = results.Layout;
        var first = layout.FirstSegment(episodes[0].Arm);
        var segments = layout.Profiles[episodes[0].Arm].Segments;
        for (var segment = first; segment <= episodes[^1].Segment; segment++)
        {
            if (segments[segment - first].Duration > 0)
            {
                stages.Add((segment, Math.Log(segments[segment - first].Duration)));
            }
        }

        logRates = new double[Stages];
        for (var i = 0; i < Stages; i++)
        {
            logRates[i] = -start.LogScaleAt(layout.Conditions[stages[i].Segment]);
        }

        score = new double[Stages];
        withSpread = new double[Stages];
        step = new double[Stages];
        stepPerSpread = new double[Stages];
        information = new double[Stages * Stages];
    }

    public int Arm => episodes[0].Arm;

    public int Stages => stages.Count;

    /// <summary>How many parameters its rows could determine: one for each inspection that tells anything, and two for each exact time.</summary>
    public int Evidence
    {
        get
        {
            var evidence = 0;
            episodes.ForEach(episode => evidence += 2 * episode.FailedRows);
            if (gaps.Count == 0)
            {
                return evidence;
            }

            var ends = gaps.Select(gap => (gap.By.Index, gap.BySpent));
            var starts = gaps.Where(gap => gap.After is not null).Select(gap => (gap.After!.Index, gap.AfterSpent));
            var lastSeen = (episodes[^1].Index, episodes[^1].Longest);
            return evidence + ends.Concat(starts).Append(lastSeen).Distinct().Count();
        }
    }

    /// <summary>The arms that have any rows, each starting from a fitted life.</summary>
    public static FreeArm[] AllOf(TestResults results, LifeModel start)
    {
        var all = results.Episodes.All;
        var arms = new FreeArm?[results.Arms.Length];
        for (int first = 0, next = 1; first < all.Count; next++)
        {
            if (next == all.Count || all[next].Arm != all[first].Arm)
            {
                arms[all[first].Arm] = new(results, all[first..next], start);
                first = next;
            }
        }

        foreach (var gap in results.Episodes.Gaps)
        {
            arms[gap.By.Arm]!.gaps.Add(gap);
        }

        return Array.FindAll(arms, arm => arm is not null)!;
    }

    /// <summary>Takes the derivatives in its own rates, and adds its value and those in ln σ to a total.</summary>
    public void Evaluate(double logSigma, ref PairSurface total)
    {
        Array.Clear(score);
        Array.Clear(withSpread);
        Array.Clear(information);
        Span<double> first = stackalloc double[Stages];
        Span<double> second = stackalloc double[Stages];
        foreach (var episode in episodes)
        {
            var own = StageOf(episode);
            second.Clear();
            second[own] = 1;
            Add(rows.At(episode, standard, Shares(episode, 0, first), logRates[own], logSigma), first, second, ref total);
        }

        foreach (var gap in gaps)
        {
            var logAfter = Shares(gap.After, gap.AfterSpent, first);
            Add(EpisodeRows.Across(gap.Count, standard, logAfter, Shares(gap.By, gap.BySpent, second), logSigma), first, second, ref total);
        }

        total.Value += episodes[0].Index == 0 ? rows.Constant : 0;
    }

    /// <summary>Solves for its own rates, and takes them out of the total's derivatives in ln σ (Schur's complement). Returns score · step.</summary>
    public double Eliminate(ref PairSurface total)
    {
        score.CopyTo(step, 0);
        withSpread.CopyTo(stepPerSpread, 0);
        Cholesky.SolveDamped(information, step);
        Cholesky.SolveDamped(information, stepPerSpread);
        var promised = 0.0;
        for (var i = 0; i < Stages; i++)
        {
            total.S += withSpread[i] * step[i];
            total.SS += withSpread[i] * stepPerSpread[i];
            promised += score[i] * step[i];
        }

        return promised;
    }

    /// <summary>The greatest change of a log rate in the whole step.</summary>
    public double StepLength(double spreadStep)
    {
        var longest = 0.0;
        for (var i = 0; i < Stages; i++)
        {
            longest = Math.Max(longest, Math.Abs(step[i] + (spreadStep * stepPerSpread[i])));
        }

        return longest;
    }

    public void Move(double share, double spreadStep)
    {
        for (var i = 0; i < Stages; i++)
        {
            logRates[i] += share * (step[i] + (spreadStep * stepPerSpread[i]));
        }
    }

    private int StageOf(Episode episode)
    {
        var stage = 0;
        while (stages[stage].Segment < episode.Segment)
        {
            stage++;
        }

        return stage;
    }

    /// <summary>The log exposure after a time at an episode, and each stage's share of it, which is its gradient.</summary>
    private double Shares(Episode? episode, double spent, Span<double> shares)
    {
        shares.Clear();
        if (episode is null || (spent == 0 && !episode.IsAged))
        {
            return double.NegativeInfinity;
        }

        var own = StageOf(episode);
        var total = double.NegativeInfinity;
        for (var i = 0; i <= own; i++)
        {
            shares[i] = logRates[i] + (i < own ? stages[i].LogLength : Math.Log(spent));
            total = Stable.LogSum(total, shares[i]);
        }

        for (var i = 0; i <= own; i++)
        {
            shares[i] = Math.Exp(shares[i] - total);
        }

        return total;
    }

    /// <summary>The chain rule. The second derivatives of a log exposure with shares p are diag(p) − p pᵀ.</summary>
    private void Add(in PairSurface part, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ref PairSurface total)
    {
        total.Value += part.Value;
        total.S += part.S;
        total.SS += part.SS;
        for (var i = 0; i < x.Length; i++)
        {
            var slope = (part.X * x[i]) + (part.Y * y[i]);
            score[i] += slope;
            withSpread[i] += (part.XS * x[i]) + (part.YS * y[i]);
            information[(i * x.Length) + i] -= slope;
            var withX = ((part.XX - part.X) * x[i]) + (part.XY * y[i]);
            var withY = ((part.YY - part.Y) * y[i]) + (part.XY * x[i]);
            for (var j = 0; j <= i; j++)
            {
                information[(i * x.Length) + j] -= (withX * x[j]) + (withY * y[j]);
            }
        }
    }
}
