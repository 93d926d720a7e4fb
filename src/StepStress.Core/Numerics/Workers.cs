namespace StepStress.Core.Numerics;

/// <summary>How a long computation may run: on how many cores, until when, and who hears of its progress.</summary>
/// <param name="Progress">Told the share done, from any thread.</param>
public sealed record Workers(int Cores, Action<double>? Progress = null, CancellationToken Cancellation = default)
{
    public static Workers Serial { get; } = new(1);

    /// <summary>For work inside one item of a parallel loop.</summary>
    public Workers Inner => new(1, null, Cancellation);

    /// <summary>Reports progress as part <paramref name="index"/> of <paramref name="count"/> equal ones.</summary>
    public Workers Part(int index, int count) => Stretch((double)index / count, (index + 1.0) / count);

    /// <summary>Reports progress between two shares of the whole.</summary>
    public Workers Stretch(double from, double to) =>
        Progress is { } report ? this with { Progress = share => report(((1 - share) * from) + (share * to)) } : this;

    /// <summary>
    /// Calls an action for each index, under the caller's <see cref="WorkMeter"/>. Each thread gets its own action from
    /// <paramref name="makeAction"/>, so an action may keep buffers.
    /// </summary>
    public void For(int count, Func<Action<int>> makeAction)
    {
        var meter = WorkMeter.Current;
        var watchPace = WatchPace(count);
        var largestBatch = Math.Max(1, count / 200);
        var taken = 0;
        var done = 0;
        void Work()
        {
            var action = makeAction();
            try
            {
                while (Volatile.Read(ref taken) < count)
                {
                    // The first batches are small, so that the pace is known early.
                    var batch = Math.Clamp(Volatile.Read(ref done) / 8, 1, largestBatch);
                    var first = Interlocked.Add(ref taken, batch) - batch;
                    var size = Math.Clamp(count - first, 0, batch);
                    for (var i = first; i < first + size; i++)
                    {
                        Cancellation.ThrowIfCancellationRequested();
                        WorkMeter.Checkpoint();
                        action(i);
                    }

                    var doneNow = Interlocked.Add(ref done, size);
                    Progress?.Invoke((double)doneNow / count);
                    watchPace?.Invoke(size);
                }
            }
            finally
            {
                // After a failure the other threads take no more batches.
                Volatile.Write(ref taken, count);
            }
        }

        var threads = Math.Min(Cores, count);
        if (threads > 1)
        {
            Task.WhenAll(Enumerable.Range(0, threads).Select(_ => StartThread(Work, meter))).GetAwaiter().GetResult();
        }
        else
        {
            Work();
        }
    }

    /// <summary>
    /// See <see cref="WorkMeter.WatchLoop"/>. Null in an inner loop, which reports no progress: the meter's time is
    /// then also that of other threads' loops.
    /// </summary>
    internal Action<int>? WatchPace(int count) => Progress is null ? null : WorkMeter.Current?.WatchLoop(count);

    /// <summary>The thread is not the pool's, which stays free to answer other requests.</summary>
    private static Task StartThread(Action work, WorkMeter? meter) =>
        Task.Factory.StartNew(
            meter is null ? work : () => meter.Run(work),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
}
