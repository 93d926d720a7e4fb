using StepStress.Core;

namespace StepStress.Api.Pipeline;

/// <summary>A valid request with its defaults spelled out.</summary>
/// <param name="Hash">The SHA-256 that names its answers.</param>
/// <param name="HowRead">What its answer must say of the way it was read.</param>
internal readonly record struct Accepted<TRequest>(TRequest Request, byte[] Hash, Warning? HowRead = null)
{
    /// <summary>About the most that it takes; 0 if it is small.</summary>
    public long KeptBytes { get; init; }

    /// <summary>What mapping or drawing it takes, which may sort and copy its rows.</summary>
    public long HandlingBytes => 2 * KeptBytes;
}
