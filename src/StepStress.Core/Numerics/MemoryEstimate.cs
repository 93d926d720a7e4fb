namespace StepStress.Core.Numerics;

/// <summary>About how many bytes a computation holds at its peak, worked out before it runs.</summary>
/// <param name="PerWorker">What each of its threads holds.</param>
/// <param name="Shared">What it holds however many threads there are.</param>
public readonly record struct MemoryEstimate(double PerWorker, double Shared)
{
    /// <summary>
    /// The bytes of a row while it is simulated and fitted: the observation and its term of the likelihood, each in a
    /// growing list and in an array.
    /// </summary>
    public const double FittedRow = 160;

    public double With(int workers) => Shared + (workers * PerWorker);
}
