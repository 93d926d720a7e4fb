using StepStress.Api.Scenarios;
using StepStress.Core.Numerics;

namespace StepStress.Api.Plans.Profiles;

/// <summary>A profile of a test, with the units that go through it.</summary>
public sealed record TestProfileRequest : ProfileRequest
{
    /// <summary>From 0 to 1,000,000, and over all profiles from 2 to 1,000,000.</summary>
    public required int Units { get; init; }

    /// <summary>When its survivors leave, in time from 1e-30 to 1e30. Left out, they run to failure, or to the end of the segments.</summary>
    public double? EndTime { get; init; }

    /// <summary>Null if only failures end it.</summary>
    internal double? End => EndTime ?? Stable.Finite(ToProfile().End);

    internal override TestProfileRequest WithDefaults() => (TestProfileRequest)base.WithDefaults();
}
