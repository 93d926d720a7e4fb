namespace StepStress.Api.Pipeline;

/// <summary>
/// One caller's share in an answer that may still be computed. Cancelling or disposing of it tells the computation,
/// once, that this caller no longer waits.
/// </summary>
internal sealed class Ticket : IDisposable
{
    private readonly CancellationTokenRegistration departure;
    private Action? leave;

    public Ticket(Answer cached)
    {
        Answer = Task.FromResult(cached);
        Status = CacheStatus.Hit;
    }

    public Ticket(Flight flight, CacheStatus status, Action leave, CancellationToken leaving)
    {
        Answer = flight.Result.Task;
        Status = status;
        Flight = flight;
        this.leave = leave;
        departure = leaving.UnsafeRegister(_ => Leave(), null);
    }

    public Task<Answer> Answer { get; }

    public CacheStatus Status { get; }

    /// <summary>Null for an answer from the cache.</summary>
    public Flight? Flight { get; }

    /// <summary>
    /// Also leaves the computation, because cancellation may not have been signalled yet, and a failed write ends a
    /// request without any.
    /// </summary>
    public void Dispose()
    {
        departure.Dispose();
        if (!Answer.IsCompleted)
        {
            Leave();
        }
    }

    private void Leave() => Interlocked.Exchange(ref leave, null)?.Invoke();
}
