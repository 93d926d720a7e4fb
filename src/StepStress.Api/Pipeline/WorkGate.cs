using System.Threading.RateLimiting;

namespace StepStress.Api.Pipeline;

/// <summary>Bounds how many long computations run at once. Each gets a thread of its own, so that the pool stays free for quick requests.</summary>
internal sealed class WorkGate(Settings settings) : IDisposable
{
    private const int RetryAfterSeconds = 5;

    // Two lanes, so that no plan or fit ever waits behind a study.
    private readonly ConcurrencyLimiter studies = Lane(settings),
        others = Lane(settings);

    /// <summary>Waits briefly for a place.</summary>
    /// <exception cref="ProblemException">429: there is none.</exception>
    public static async Task<RateLimitLease> EnterAsync(ConcurrencyLimiter limiter, TimeSpan patience, CancellationToken cancellation)
    {
        if (limiter.AttemptAcquire() is { IsAcquired: true } free)
        {
            return free;
        }

        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        waiting.CancelAfter(patience);
        try
        {
            if (await limiter.AcquireAsync(1, waiting.Token) is { IsAcquired: true } lease)
            {
                return lease;
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // Waiting too long is answered like a full queue.
        }

        throw new ProblemException(
            Problem.Busy(
                StatusCodes.Status429TooManyRequests,
                "The service is busy with other long requests. Try again after the time in Retry-After.",
                RetryAfterSeconds
            )
        );
    }

    public async Task<T> RunAsync<T>(bool isStudy, Func<T> work, CancellationToken cancellation)
    {
        using var lease = await EnterAsync(isStudy ? studies : others, TimeSpan.FromSeconds(settings.QueueSeconds), cancellation);
        return await Task.Factory.StartNew(
            work,
            cancellation,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default
        );
    }

    public void Dispose()
    {
        studies.Dispose();
        others.Dispose();
    }

    private static ConcurrencyLimiter Lane(Settings settings) =>
        new(new() { PermitLimit = settings.MaxRunningJobs, QueueLimit = settings.MaxQueuedJobs });
}
