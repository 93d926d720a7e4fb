using MathNet.Numerics.Statistics;
using StepStress.Core.Numerics;

namespace StepStress.Core.Studies;

/// <summary>A study that is ready to run.</summary>
/// <param name="Repeats">The number of replicates or values.</param>
public sealed record Study<TResult>(int Repeats, Func<Workers, TResult> Run)
{
    /// <summary>May be left out if it is under a megabyte whatever the request.</summary>
    public MemoryEstimate Memory { get; init; }
}

/// <summary>The spread of a figure over the replicates, in that figure's unit.</summary>
/// <param name="Min">The least.</param>
/// <param name="LowerQuartile">A quarter lie below this.</param>
/// <param name="Median">Half lie below this.</param>
/// <param name="UpperQuartile">Three quarters lie below this.</param>
/// <param name="Max">The greatest.</param>
/// <param name="Mean">The average.</param>
public sealed record Summary(double Min, double LowerQuartile, double Median, double UpperQuartile, double Max, double Mean)
{
    /// <summary>Of the finite values; null if there is none.</summary>
    internal static Summary? Of(double[] values)
    {
        var sorted = Array.FindAll(values, double.IsFinite);
        Array.Sort(sorted);
        double At(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7);
        return sorted.Length == 0 ? null : new(sorted[0], At(0.25), At(0.5), At(0.75), sorted[^1], sorted.Average());
    }
}
