using StepStress.Core.Numerics;

namespace StepStress.Api.Pipeline;

/// <summary>A computation that is ready to run.</summary>
internal sealed record Job<TResponse>(Func<Workers, TResponse> Run)
{
    /// <summary>
    /// The field to lower, and how, if the job is stopped for passing the work budget. It is given the share of the
    /// job that would fit, as measured from its progress; 0 if it reported none.
    /// </summary>
    public Func<double, (string Path, string Advice)> Lower { get; init; } =
        _ => ("$", "Use fewer rows, levels, segments, inspections or free choices.");

    /// <summary>It waits until this is free, and gets as many threads as fit. May be left out if under 1 MB.</summary>
    public MemoryEstimate Memory { get; init; }
}
