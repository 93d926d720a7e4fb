using System.Runtime.InteropServices;
using StepStress.Core.Numerics;

namespace StepStress.Core.Degradation;

/// <summary>
/// Readings that enter the likelihood as one vector: a unit's own, or one of a few that stand for many units. Units
/// that were read at the same times share a covariance, so only their mean and their scatter matter. An orthogonal
/// change of basis turns n such units with m readings into √n times their mean, and the m rows of the triangular
/// factor of their scatter.
/// </summary>
/// <param name="MeanWeight">The multiple of the mean path that the row is expected to be.</param>
/// <param name="Units">How many determinants of the covariance it accounts for.</param>
internal readonly record struct ReadingRow(
    ArraySegment<int> ReadOuts,
    ArraySegment<double> Values,
    double MeanWeight = 1,
    int Units = 1
)
{
    /// <summary>The factor costs the square of this for each unit, which longer rows would not earn back.</summary>
    private const int LongestCondensed = 100;

    /// <summary>Rows that have the same likelihood as the given units.</summary>
    public static ReadingRow[] Condense(IEnumerable<ReadingRow> units)
    {
        // A string serves as a list of numbers that is compared by value.
        static string Schedule(ReadingRow unit) => new(MemoryMarshal.Cast<int, char>(unit.ReadOuts.AsSpan()));
        static bool Pays(ReadingRow[] alike) =>
            alike[0].Values.Count <= LongestCondensed && alike.Length > 2 * alike[0].Values.Count;

        var groups = units.GroupBy(Schedule).Select(group => group.ToArray());
        return [.. groups.SelectMany(alike => Pays(alike) ? MeanAndScatter(alike) : alike)];
    }

    private static ReadingRow[] MeanAndScatter(ReadingRow[] units)
    {
        var (readOuts, count) = (units[0].ReadOuts, units[0].Values.Count);
        double[] mean = [.. Enumerable.Range(0, count).Select(i => units.Average(unit => unit.Values[i]))];
        var factor = Array.ConvertAll(mean, _ => new double[count]);
        var row = new double[count];
        foreach (var unit in units)
        {
            WorkMeter.Checkpoint();
            for (var i = 0; i < count; i++)
            {
                row[i] = unit.Values[i] - mean[i];
            }

            RotateInto(factor, row);
        }

        var weight = Math.Sqrt(units.Length);
        return
        [
            new(readOuts, Array.ConvertAll(mean, value => weight * value), weight, units.Length),
            .. factor.Select(values => new ReadingRow(readOuts, values, MeanWeight: 0, Units: 0)),
        ];
    }

    /// <summary>Adds a row to a triangular factor by Givens rotations, which lose no digits to squaring.</summary>
    private static void RotateInto(double[][] factor, double[] row)
    {
        for (var i = 0; i < row.Length; i++)
        {
            var upper = factor[i];
            var length = Math.Sqrt((upper[i] * upper[i]) + (row[i] * row[i]));
            var (cos, sin) = length > 0 ? (upper[i] / length, row[i] / length) : (1, 0);
            for (var j = i; j < row.Length; j++)
            {
                (upper[j], row[j]) = ((cos * upper[j]) + (sin * row[j]), (cos * row[j]) - (sin * upper[j]));
            }
        }
    }
}
