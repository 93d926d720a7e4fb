namespace StepStress.Core.Numerics;

/// <summary>
/// Stops a computation that is cancelled or has used up its processor time. The meter belongs to the threads that
/// run under it, so a loop at any depth need only call <see cref="Checkpoint"/>. Time spent waiting for a core does
/// not count.
/// </summary>
/// <param name="limitSeconds">Summed over all threads.</param>
public sealed class WorkMeter(IWorkClock clock, double limitSeconds, CancellationToken cancellation = default)
{
    /// <summary>Reading a thread's processor time is a system call, so it is done no more often than this.</summary>
    private const int MillisecondsBetweenReadings = 2;

    /// <summary>A loop's pace is not trusted before it has run for this long, and for this many items.</summary>
    private const double ShortestSampleSeconds = 0.25;
    private const int SmallestSample = 8;

    /// <summary>
    /// A forecast may be 1 + this / (its sample's length) times the limit: 17 times after a quarter of a second, and
    /// 1.1 times after 40 seconds. Code is slower until the runtime has optimized it.
    /// </summary>
    private const double ForecastToleranceSeconds = 4;

    [ThreadStatic]
    private static ThreadAccount? account;

    private readonly IWorkClock clock = clock;
    private readonly double limitSeconds = limitSeconds;
    private readonly CancellationToken cancellation = cancellation;
    private long usedTicks;

    public double UsedSeconds => TimeSpan.FromTicks(Interlocked.Read(ref usedTicks)).TotalSeconds;

    /// <summary>The meter that this thread runs under, if any.</summary>
    internal static WorkMeter? Current => account?.Meter;

    /// <summary>
    /// Call this in every loop that can run for more than a few milliseconds. It takes some nanoseconds, and does
    /// nothing outside a meter. A static initializer must not reach it, because the runtime would keep its exception.
    /// </summary>
    /// <exception cref="OperationCanceledException">Nobody waits for the result any more.</exception>
    /// <exception cref="WorkLimitException">The time is used up.</exception>
    public static void Checkpoint() => account?.Check();

    /// <summary>Does the work on the calling thread, under this meter.</summary>
    public T Run<T>(Func<T> work)
    {
        var outer = account;
        var own = new ThreadAccount(this);
        account = own;
        try
        {
            return work();
        }
        finally
        {
            own.Charge();
            account = outer;
        }
    }

    internal void Run(Action work) =>
        Run(() =>
        {
            work();
            return 0;
        });

    /// <summary>Stops a loop of similar items early if, at its measured pace, it would far pass the limit.</summary>
    /// <returns>To be told, from any thread, how many more items are done.</returns>
    internal Action<int> WatchLoop(int count)
    {
        var start = UsedSeconds;
        var total = 0;
        return more =>
        {
            var done = Interlocked.Add(ref total, more);
            var sample = UsedSeconds - start;
            if (done < SmallestSample || sample < ShortestSampleSeconds)
            {
                return;
            }

            var forecast = start + (sample * count / done);
            if (forecast > limitSeconds * (1 + (ForecastToleranceSeconds / sample)))
            {
                throw new WorkLimitException(forecast);
            }
        };
    }

    /// <summary>Charges one thread's processor time to the meter.</summary>
    private sealed class ThreadAccount(WorkMeter meter)
    {
        private double chargedUpTo = meter.clock.ThreadSeconds;
        private long nextReading = meter.clock.Milliseconds + MillisecondsBetweenReadings;

        public WorkMeter Meter => meter;

        public void Check()
        {
            meter.cancellation.ThrowIfCancellationRequested();
            var now = meter.clock.Milliseconds;
            if (now < nextReading)
            {
                return;
            }

            nextReading = now + MillisecondsBetweenReadings;
            Charge();
            if (meter.UsedSeconds > meter.limitSeconds)
            {
                throw new WorkLimitException();
            }
        }

        public void Charge()
        {
            var reading = Math.Max(chargedUpTo, meter.clock.ThreadSeconds);
            Interlocked.Add(ref meter.usedTicks, TimeSpan.FromSeconds(reading - chargedUpTo).Ticks);
            chargedUpTo = reading;
        }
    }
}
