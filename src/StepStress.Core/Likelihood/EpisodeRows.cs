using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using StepStress.Core.Life;
using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Core.Likelihood;

/// <summary>A test's rows, grouped by episode into flat lists that vector instructions can run over. It holds for every model.</summary>
internal sealed class EpisodeRows
{
    /// <summary>An inspection gap this small beside its time has no digits left as a difference, and is the density times its width.</summary>
    private const double NarrowGap = 1e-7;
    private const int Lanes = 4;

    private readonly TestLayout layout;
    private readonly Episode?[] ofFirstCycle;
    private Dictionary<(int Segment, double Start, double Cycles), Episode>? others;

    /// <summary>The time spent at the episode: over its longest if it is aged, and otherwise as a log.</summary>
    private readonly double[] times;
    private readonly double[] counts;

    public EpisodeRows(TestResults results)
    {
        layout = results.Layout;
        ofFirstCycle = new Episode?[layout.Conditions.Length];
        CountRows(results.Rows);
        All.Sort((one, other) => (one.Segment, one.Start, one.Cycles).CompareTo((other.Segment, other.Start, other.Cycles)));
        var length = 0;
        for (var i = 0; i < All.Count; i++)
        {
            All[i].Index = i;
            All[i].FirstRow = length;
            length += Padded(All[i].FailedRows) + Padded(All[i].SurvivorRows);
            Terms += All[i].FailedRows + All[i].SurvivorRows;
            HasAged |= All[i].IsAged;
        }

        Terms += Gaps.Length;
        times = new double[length];
        counts = new double[length];
        PlaceRows(results.Rows);
        All.ForEach(Scale);
        others = null;
    }

    public List<Episode> All { get; } = [];

    public CensoringInterval[] Gaps { get; private set; } = [];

    /// <summary>How many different terms the likelihood has.</summary>
    public int Terms { get; }

    /// <summary>False if every unit was at one condition all its time.</summary>
    public bool HasAged { get; }

    /// <summary>What narrow gaps add to the log-likelihood, whatever the model.</summary>
    public double Constant { get; private set; }

    /// <summary>The failures and survivors at an episode.</summary>
    /// <param name="logBefore">The log of the exposure before it; unused unless it is aged.</param>
    public PairSurface At(Episode episode, StandardDistribution standard, double logBefore, double logRate, double logSigma)
    {
        var sums = new RowSums(episode, logBefore, logRate, Math.Exp(-logSigma));
        var survivors = episode.FirstRow + Padded(episode.FailedRows);
        sums.AddFailures(standard, Block(times, episode.FirstRow, episode.FailedRows), Block(counts, episode.FirstRow, episode.FailedRows));
        sums.AddSurvivors(standard, Block(times, survivors, episode.SurvivorRows), Block(counts, survivors, episode.SurvivorRows));

        // The density of the time is that of z, times dz/dt = rate / (σ E). The sums have the E.
        var expansion = sums.Total;
        if (episode.Failures > 0)
        {
            expansion.Value += episode.Failures * (logRate - logSigma);
            expansion.Y += episode.Failures;
            expansion.S -= episode.Failures;
        }

        return expansion;
    }

    /// <summary>Σ E^(1/σ) over the units at an episode, failed or not.</summary>
    public double PowerSum(Episode episode, double logBefore, double logRate, double sigma)
    {
        var rows = Padded(episode.FailedRows) + episode.SurvivorRows;
        var sums = new RowSums(episode, logBefore, logRate, 1 / sigma);
        sums.AddSurvivors(SmallestExtremeValue.Instance, Block(times, episode.FirstRow, rows), Block(counts, episode.FirstRow, rows));
        return -sums.Total.Value;
    }

    /// <summary>The sum of the logs of the failures' times at an episode that is not aged, and the sum of their squares.</summary>
    public (double Sum, double Squares) LogTimes(Episode episode)
    {
        var logs = Block(times, episode.FirstRow, episode.FailedRows);
        var weights = Block(counts, episode.FirstRow, episode.FailedRows);
        var sum = Vector256<double>.Zero;
        var squares = Vector256<double>.Zero;
        for (var i = 0; i < logs.Length; i++)
        {
            sum += weights[i] * logs[i];
            squares += weights[i] * logs[i] * logs[i];
        }

        return (Vector256.Sum(sum), Vector256.Sum(squares));
    }

    /// <summary>ln P with P = S(z₀) − S(z₁). Its second derivatives are P″/P less the square of its score.</summary>
    /// <param name="logAfter">−∞ for a gap from the start.</param>
    public static PairSurface Across(double count, StandardDistribution standard, double logAfter, double logBy, double logSigma)
    {
        var shape = Math.Exp(-logSigma);
        var before = double.IsNegativeInfinity(logAfter) ? 0 : standard.CumulativeHazard(shape * logAfter);
        var logChance = Math.Log(Stable.Chance(standard.CumulativeHazard(shape * logBy) - before)) - before;
        var after = EndOfGap(standard, shape * logAfter, logChance, -1);
        var by = EndOfGap(standard, shape * logBy, logChance, 1);
        var cross = -after.Slope * by.Slope;
        var afterBend = after.Slope + (after.Z * after.Curvature) + (by.Z * cross);
        var byBend = by.Slope + (by.Z * by.Curvature) + (after.Z * cross);
        return new()
        {
            Value = count * logChance,
            X = count * shape * after.Slope,
            Y = count * shape * by.Slope,
            S = -count * ((after.Z * after.Slope) + (by.Z * by.Slope)),
            XX = count * shape * shape * after.Curvature,
            XY = count * shape * shape * cross,
            YY = count * shape * shape * by.Curvature,
            XS = -count * shape * afterBend,
            YS = -count * shape * byBend,
            SS = count * ((after.Z * afterBend) + (by.Z * byBend)),
        };
    }

    /// <summary>The derivatives of ln P in the z at one end; zeros where the density there is nothing beside P.</summary>
    private static (double Z, double Slope, double Curvature) EndOfGap(StandardDistribution standard, double z, double logChance, int sign)
    {
        if (double.IsInfinity(z))
        {
            return default;
        }

        var density = standard.LogDensity(z);
        var slope = sign * Math.Exp(density.Value - logChance);
        return slope == 0 ? default : (z, slope, slope * (density.Slope - slope));
    }

    private static int Padded(int rows) => (rows + Lanes - 1) / Lanes * Lanes;

    private static Span<Vector256<double>> Block(double[] list, int first, int rows) =>
        MemoryMarshal.Cast<double, Vector256<double>>(list.AsSpan(first, Padded(rows)));

    private static bool IsWideGap(in Observation row) => row.Time - row.After > NarrowGap * row.Time;

    private bool SaysNothing(in Observation row) => !row.Failed && row.Time <= layout.AgeingStart(row.Arm);

    private Episode Locate(int arm, double time, out double spent)
    {
        var profile = layout.Profiles[arm];
        var (cycles, within) = profile.Split(time);
        var own = profile.SegmentAt(within);
        var segment = layout.FirstSegment(arm) + own;
        var start = profile.StartOf(own);
        spent = within - start;
        if (cycles == 0 && ofFirstCycle[segment] is { } known)
        {
            return known;
        }

        var isRamp = profile.Segments[own].IsRamp;
        if (isRamp)
        {
            spent = 0;
            start = within;
        }

        if (others?.GetValueOrDefault((segment, start, cycles)) is { } met)
        {
            return met;
        }

        var condition = isRamp ? layout.ConditionAfter(profile.Segments[own], within - profile.StartOf(own)) : layout.Conditions[segment];
        var episode = new Episode(arm, segment, start, cycles, condition, IsAged: cycles > 0 || start > layout.AgeingStart(arm));
        All.Add(episode);
        if (isRamp || cycles > 0)
        {
            others ??= [];
            others[(segment, start, cycles)] = episode;
        }
        else
        {
            ofFirstCycle[segment] = episode;
        }

        return episode;
    }

    private void CountRows(Observation[] rows)
    {
        Dictionary<(int Arm, double After, double By), double>? found = null;
        foreach (ref readonly var row in rows.AsSpan())
        {
            if (IsWideGap(row))
            {
                found ??= [];
                CollectionsMarshal.GetValueRefOrAddDefault(found, (row.Arm, row.After, row.Time), out _) += row.Count;
            }
            else if (!SaysNothing(row))
            {
                var episode = Reach(row.Arm, row.Time, row.Failed, out var spent);
                episode.FailedRows += row.Failed ? 1 : 0;
                episode.Failures += row.Failed ? row.Count : 0;
                episode.SurvivorRows += IsNewSurvivor(episode, row, spent) ? 1 : 0;
                Constant += row.IsInspected ? row.Count * Math.Log(row.Time - row.After) : 0;
            }
        }

        if (found is not null)
        {
            Gaps = [.. found.Select(pair => GapOf(pair.Key.Arm, pair.Key.After, pair.Key.By, pair.Value))];
        }
    }

    private CensoringInterval GapOf(int arm, double after, double by, double count)
    {
        var afterSpent = 0.0;
        var first = after > layout.AgeingStart(arm) ? Reach(arm, after, failed: false, out afterSpent) : null;
        var last = Reach(arm, by, failed: true, out var bySpent);
        return new(first, afterSpent, last, bySpent, count);
    }

    private Episode Reach(int arm, double time, bool failed, out double spent)
    {
        var episode = Locate(arm, time, out spent);
        episode.Longest = spent > episode.Longest ? spent : episode.Longest;
        episode.FirstFailure = failed && spent < episode.FirstFailure ? spent : episode.FirstFailure;
        return episode;
    }

    /// <summary>Survivors mostly share a few times, and then a row.</summary>
    private static bool IsNewSurvivor(Episode episode, in Observation row, double spent)
    {
        if (row.Failed || spent == episode.LastSurvivor)
        {
            return false;
        }

        episode.LastSurvivor = spent;
        return true;
    }

    private void PlaceRows(Observation[] rows)
    {
        // The last place taken by a failure and by a survivor of each episode.
        var taken = new int[2 * All.Count];
        foreach (var episode in All)
        {
            taken[2 * episode.Index] = episode.FirstRow - 1;
            taken[(2 * episode.Index) + 1] = episode.FirstRow + Padded(episode.FailedRows) - 1;
            episode.LastSurvivor = double.NaN;
        }

        foreach (ref readonly var row in rows.AsSpan())
        {
            if (!IsWideGap(row) && !SaysNothing(row))
            {
                var episode = Locate(row.Arm, row.Time, out var spent);
                ref var place = ref taken[(2 * episode.Index) + (row.Failed ? 0 : 1)];
                place += row.Failed || IsNewSurvivor(episode, row, spent) ? 1 : 0;
                times[place] = spent;
                counts[place] += row.Count;
            }
        }
    }

    private void Scale(Episode episode)
    {
        Pad(episode.FirstRow, episode.FailedRows);
        Pad(episode.FirstRow + Padded(episode.FailedRows), episode.SurvivorRows);
        var scale = episode.Longest > 0 ? 1 / episode.Longest : 0;
        foreach (ref var spent in Block(times, episode.FirstRow, Padded(episode.FailedRows) + episode.SurvivorRows))
        {
            spent = episode.IsAged ? scale * spent : Vector256.Log(spent);
        }
    }

    /// <summary>Spare lanes repeat the last row, with a count of 0.</summary>
    private void Pad(int first, int rows)
    {
        for (var spare = rows; spare < Padded(rows); spare++)
        {
            times[first + spare] = times[first + rows - 1];
        }
    }
}
