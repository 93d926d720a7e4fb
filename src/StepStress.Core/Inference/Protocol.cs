namespace StepStress.Core.Inference;

/// <summary>A stretch of time at one stress, after which a share of the survivors leaves.</summary>
public readonly record struct Segment(int Stage, double Start, double End, double WithdrawShare);

/// <summary>Units that go through the same segments.</summary>
public sealed record Arm(int Units, Segment[] Segments, Inspections? Inspections = null);

/// <summary>How a test is run, so that it can be run again in simulation.</summary>
/// <param name="ChangeTimes">Null in a constant-stress test.</param>
public sealed record Protocol(Arm[] Arms, int Stages, double[]? ChangeTimes)
{
    /// <summary>True for the papers' test: two steps, exact times, and no unit leaves before the end.</summary>
    public bool IsSimple =>
        Stages == 2 && ChangeTimes is not null && Arms is [{ Inspections: null, Segments: [{ Stage: 0, WithdrawShare: 0 }, { Stage: 1 }] }];

    public static Protocol OfSteps(int units, double[] changeTimes, double endTime, double[] withdrawShares)
    {
        var segments = changeTimes
            .Append(endTime)
            .Select((end, i) => new Segment(i, i == 0 ? 0 : changeTimes[i - 1], end, i < changeTimes.Length ? withdrawShares[i] : 1));
        return new(
            [new(units, [.. segments.Where(segment => segment.End > segment.Start || segment.WithdrawShare > 0)])],
            changeTimes.Length + 1,
            changeTimes
        );
    }

    public static Protocol OfLevels(int[] units, double[] endTimes) =>
        new([.. units.Select((count, i) => new Arm(count, [new(i, 0, endTimes[i], 1)]))], units.Length, null);

    /// <summary>The protocol that results suggest: wherever units left unfailed, the same share of the survivors leaves.</summary>
    public static Protocol Behind(TestResults results)
    {
        var failuresAllInspected = Array.TrueForAll(results.Rows, row => !row.Failed || row.IsInspected);
        var arms = results
            .Rows.GroupBy(row => results.FirstStage(row))
            .OrderBy(arm => arm.Key)
            .Select(arm =>
            {
                var rows = arm.OrderBy(row => row.Time).ThenBy(row => !row.Failed).ToArray();
                var end = failuresAllInspected && double.IsInfinity(results.EndTime) ? rows[^1].Time : results.EndTime;
                return new Arm(
                    rows.Sum(row => row.Count),
                    [.. SegmentsBehind(results, rows, end)],
                    Inspections.Behind(rows, failuresAllInspected, end)
                );
            });
        return new([.. arms], results.Stages, results.ChangeTimes);
    }

    private static IEnumerable<Segment> SegmentsBehind(TestResults results, Observation[] rows, double endTime)
    {
        var shares = new SortedDictionary<double, double>();
        var left = rows.Sum(row => row.Count);
        foreach (var together in rows.GroupBy(row => (row.Time, row.Failed)))
        {
            var count = together.Sum(row => row.Count);
            if (!together.Key.Failed)
            {
                shares[together.Key.Time] = (double)count / left;
            }

            left -= count;
        }

        shares[endTime] = 1;
        foreach (var change in results.ChangeTimes ?? [])
        {
            shares.TryAdd(change, 0);
        }

        var start = 0.0;
        foreach (var (end, share) in shares)
        {
            if (end > start || share > 0)
            {
                yield return new(results.ChangeTimes is { } changes ? TestResults.StepAt(changes, end) : rows[0].Stage, start, end, share);
            }

            if (share == 1)
            {
                break;
            }

            start = end;
        }
    }
}
