namespace StepStress.Core.Numerics;

/// <summary>The clocks that a <see cref="WorkMeter"/> reads. The host supplies them, as the core has none.</summary>
public interface IWorkClock
{
    /// <summary>Elapsed time from any origin. It may be coarse, but must be very cheap to read.</summary>
    long Milliseconds { get; }

    /// <summary>The processor time that the calling thread has used.</summary>
    double ThreadSeconds { get; }
}
