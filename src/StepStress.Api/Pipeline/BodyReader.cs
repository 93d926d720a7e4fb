using System.Buffers;
using System.Threading.RateLimiting;
using Microsoft.Net.Http.Headers;

namespace StepStress.Api.Pipeline;

/// <summary>Reads a request's body into memory, within a limit. Only a few large ones are in hand at once, which bounds the heap.</summary>
internal sealed class BodyReader : IDisposable
{
    public const int Megabyte = 1 << 20;
    public const int LargestBody = 32 * Megabyte;

    private readonly ConcurrencyLimiter large = new(new() { PermitLimit = 2, QueueLimit = 16 });

    public static MediaTypeHeaderValue RequireType(HttpRequest request, string mediaType) =>
        MediaTypeHeaderValue.TryParse(request.ContentType, out var given)
        && given.MediaType.Equals(mediaType, StringComparison.OrdinalIgnoreCase)
        && (!given.Charset.HasValue || HeaderUtilities.RemoveQuotes(given.Charset).ToString().ToLowerInvariant() is "utf-8" or "utf8" or "us-ascii")
            ? given
            : throw new ProblemException(StatusCodes.Status415UnsupportedMediaType, $"The Content-Type must be {mediaType}, and text must be UTF-8.");

    /// <summary>The buffer is pooled, and goes back when the caller disposes of it.</summary>
    public async ValueTask<Body> ReadAsync(HttpContext context, int limit)
    {
        var body = new Body();
        try
        {
            var wanted = context.Request.ContentLength ?? 0;
            for (var (admitted, read) = (false, 1); read > 0; wanted = Math.Max(wanted, body.Length += read))
            {
                if (wanted > limit)
                {
                    throw new ProblemException(
                        StatusCodes.Status413PayloadTooLarge,
                        $"The body is larger than the {limit / Megabyte} MB that this route takes."
                    );
                }

                if (wanted > Megabyte && !admitted)
                {
                    context.Response.RegisterForDispose(await WorkGate.EnterAsync(large, TimeSpan.FromSeconds(30), context.RequestAborted));
                    admitted = true;
                }

                read = await context.Request.Body.ReadAsync(body.Room((int)wanted), context.RequestAborted);
            }

            return body;
        }
        catch
        {
            body.Dispose();
            throw;
        }
    }

    public void Dispose() => large.Dispose();
}

/// <summary>A request's bytes.</summary>
internal sealed class Body : IDisposable
{
    /// <summary>The shared pool would keep a buffer of each size for every thread, which is too much for large ones.</summary>
    private const int LargestPooled = BodyReader.Megabyte;

    private byte[] buffer = [];

    public int Length { get; set; }

    public ArraySegment<byte> Bytes => new(buffer, 0, Length);

    public void Dispose()
    {
        if (buffer.Length is > 0 and <= LargestPooled)
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }

        buffer = [];
    }

    /// <summary>The free part of a buffer that holds more than <paramref name="wanted"/> bytes.</summary>
    internal Memory<byte> Room(int wanted)
    {
        if (buffer.Length <= wanted)
        {
            var size = Math.Max(wanted + 1, Math.Clamp(2 * buffer.Length, 4096, BodyReader.LargestBody + 1));
            var larger = size <= LargestPooled ? ArrayPool<byte>.Shared.Rent(size) : GC.AllocateUninitializedArray<byte>(size);
            Bytes.CopyTo(larger);
            Dispose();
            buffer = larger;
        }

        return buffer.AsMemory(Length);
    }
}
