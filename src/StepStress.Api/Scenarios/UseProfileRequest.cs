using System.ComponentModel;
using StepStress.Api.Pipeline;
using StepStress.Core.Protocols;

namespace StepStress.Api.Scenarios;

/// <summary>The stresses over time. In use, a profile must repeat, or end with a segment that has no <c>duration</c>.</summary>
public record UseProfileRequest
{
    /// <summary>In one profile, and in all of a request's together.</summary>
    internal const int MostSegments = 200_000;

    /// <summary>In the order run; up to 200,000 in a request.</summary>
    [LongList(MostSegments)]
    public required SegmentRequest[] Segments { get; init; }

    /// <summary>True runs the segments over and over. Default false.</summary>
    [DefaultValue(false)]
    public bool? Repeat { get; init; }

    internal virtual UseProfileRequest WithDefaults() =>
        this with
        {
            Segments = Array.ConvertAll(Segments, segment => segment.WithDefaults()),
            Repeat = Repeat ?? false,
        };

    internal Profile ToProfile() => new(Array.ConvertAll(Segments, segment => segment.ToSegment()), Repeat == true);
}
