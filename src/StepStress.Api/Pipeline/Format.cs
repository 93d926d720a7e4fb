using Microsoft.Net.Http.Headers;

namespace StepStress.Api.Pipeline;

/// <summary>A form that an answer can take.</summary>
internal sealed class Format(string name, string mediaType)
{
    public static Format Json { get; } = new("json", "application/json");

    public static Format Svg { get; } = new("svg", "image/svg+xml");

    public static Format Csv { get; } = new("csv", "text/csv");

    public static Format Html { get; } = new("html", "text/html");

    public static Format Events { get; } = new("events", "text/event-stream");

    public string Name => name;

    public string MediaType => mediaType;

    public string ContentType { get; } = $"{mediaType}; charset=utf-8";

    /// <summary>The offered form that <c>Accept</c> likes best (RFC 9110, section 12.5.1). The first one offered wins a tie.</summary>
    public static Format Choose(HttpRequest request, IReadOnlyList<Format> offered)
    {
        var accept = request.Headers.Accept;
        if (accept.Count == 0 || accept == "*/*" || accept == "application/json" || !MediaTypeHeaderValue.TryParseList(accept, out var ranges))
        {
            return offered[0];
        }

        (double Quality, int Precision, int Order) Liking(Format format) =>
            ranges
                .Select((range, order) => (Range: range, Order: order))
                .Where(one => new MediaTypeHeaderValue(format.MediaType).IsSubsetOf(new(one.Range.MediaType)))
                .Select(one =>
                    (
                        one.Range.Quality ?? 1,
                        Precision: one.Range.MatchesAllTypes ? 0
                        : one.Range.MatchesAllSubTypes ? 1
                        : 2,
                        -one.Order
                    )
                )
                .OrderByDescending(match => match.Precision)
                .FirstOrDefault();

        var best = offered.MaxBy(Liking)!;
        return Liking(best).Quality > 0
            ? best
            : throw new ProblemException(
                StatusCodes.Status406NotAcceptable,
                $"Accept must allow one of {string.Join(", ", offered.Select(format => format.MediaType))}."
            );
    }
}
