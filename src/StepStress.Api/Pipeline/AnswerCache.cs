using System.Buffers.Binary;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Caching.Memory;

namespace StepStress.Api.Pipeline;

/// <summary>Names one form of one answer.</summary>
/// <param name="Verbatim">True if the hash is of the body as sent, and not of the canonical request.</param>
internal sealed record AnswerKey(string Route, Format Format, UInt128 High, UInt128 Low, bool Verbatim)
{
    public static AnswerKey Of(string route, Format format, ReadOnlySpan<byte> sha256, bool verbatim = false) =>
        new(route, format, BinaryPrimitives.ReadUInt128BigEndian(sha256), BinaryPrimitives.ReadUInt128BigEndian(sha256[16..]), verbatim);
}

/// <summary>An answer, as the bytes to send.</summary>
internal sealed record Answer(byte[] Bytes, string ETag);

/// <summary>The <c>Cache-Status</c> header of RFC 9211.</summary>
internal static class CacheStatus
{
    public const string Header = "Cache-Status";
    public const string Hit = $"{Service.Name}; hit";
    public const string Miss = $"{Service.Name}; fwd=miss";

    public static string Of(HttpResponse response) =>
        response.Headers[Header].ToString() switch
        {
            Hit => "hit",
            Miss => "miss",
            _ => "none",
        };
}

/// <summary>Answers in memory, bounded in bytes, and the computations in flight, which identical requests share.</summary>
internal sealed class AnswerCache : IDisposable
{
    /// <summary>About what the key, the entry and the tag take beside the bytes.</summary>
    private const int Overhead = 512;

    private readonly MemoryCache answers;
    private readonly Dictionary<AnswerKey, Flight> flights = [];
    private readonly Counter<long> lookups;

    public AnswerCache(Settings settings, IMeterFactory meters)
    {
        answers = new(new MemoryCacheOptions { SizeLimit = (long)settings.CacheMegabytes * BodyReader.Megabyte, CompactionPercentage = 0.25 });
        var meter = meters.Create(Service.Name);
        lookups = meter.CreateCounter<long>("stepstress.cache.lookups", description: "Answers by whether they were cached or computed.");
        meter.CreateObservableGauge("stepstress.cache.entries", () => answers.Count, description: "Answers in the cache.");
        meter.CreateObservableGauge("stepstress.computations", () => flights.Count, description: "Computations running or queued.");
    }

    public Answer? Find(AnswerKey key) => answers.Get<Answer>(key);

    public void Keep(AnswerKey key, Answer answer) => answers.Set(key, answer, new MemoryCacheEntryOptions { Size = answer.Bytes.Length + Overhead });

    public void Count(bool hit) => lookups.Add(1, new KeyValuePair<string, object?>("result", hit ? "hit" : "miss"));

    /// <summary>The cached answer, or a share in its computation, which stops once every caller that shares it has left.</summary>
    public Ticket Join(AnswerKey key, Func<Flight, Task<Answer>> compute, CancellationToken leaving)
    {
        Flight? flight;
        bool leads;
        lock (flights)
        {
            if (Find(key) is { } answer)
            {
                return new(Task.FromResult(answer), Hit: true);
            }

            leads = !flights.TryGetValue(key, out flight);
            flights[key] = flight ??= new();
            flight.Callers++;
        }

        // Registered first, since a quick computation runs on this thread.
        var departure = leaving.UnsafeRegister(_ => Leave(key, flight), null);
        if (leads)
        {
            _ = FlyAsync(key, flight, compute);
        }

        return new(flight.Result.Task, Hit: !leads, flight, departure);
    }

    public void Dispose() => answers.Dispose();

    private async Task FlyAsync(AnswerKey key, Flight flight, Func<Flight, Task<Answer>> compute)
    {
        try
        {
            var answer = await compute(flight);
            Keep(key, answer);
            Land(key, flight);
            flight.Result.SetResult(answer);
        }
        catch (Exception failure)
        {
            Land(key, flight);
            flight.Result.SetException(failure);
        }
    }

    private void Leave(AnswerKey key, Flight flight)
    {
        lock (flights)
        {
            if (--flight.Callers > 0)
            {
                return;
            }

            Land(key, flight);
        }

        flight.Abandoned.Cancel();
    }

    private void Land(AnswerKey key, Flight flight)
    {
        lock (flights)
        {
            if (flights.GetValueOrDefault(key) == flight)
            {
                flights.Remove(key);
            }
        }
    }
}

/// <summary>One caller's claim on an answer.</summary>
/// <param name="Hit">False only for the caller whose request started the computation.</param>
internal sealed record Ticket(Task<Answer> Answer, bool Hit, Flight? Flight = null, CancellationTokenRegistration Departure = default) : IDisposable
{
    public void Dispose() => Departure.Dispose();
}

/// <summary>A computation in progress.</summary>
internal sealed class Flight
{
    private readonly Lock progressLock = new();

    public TaskCompletionSource<Answer> Result { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>It has no timer and no linked token, so it needs no disposal.</summary>
    public CancellationTokenSource Abandoned { get; } = new();

    public int Callers { get; set; }

    /// <summary>The share done; negative until the work has its place and starts.</summary>
    public double Progress { get; private set; } = -1;

    /// <summary>Threads report out of order, and progress must never fall.</summary>
    public void Report(double share)
    {
        lock (progressLock)
        {
            Progress = Math.Max(Progress, share);
        }
    }
}
