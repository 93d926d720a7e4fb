using StepStress.Core.Inference;

namespace StepStress.Api.Fits.Reports;

/// <summary>Chooses the points that a picture shows.</summary>
internal static class Sampling
{
    private const int MostMarks = 200;
    private const int CurvePoints = 80;

    /// <summary>An even sample that keeps the first and the last.</summary>
    public static IEnumerable<T> Thinned<T>(IReadOnlyList<T> all, int most = MostMarks) =>
        all.Count <= most
            ? all
            : Enumerable.Range(0, most).Select(i => all[(int)((long)i * (all.Count - 1) / (most - 1))]);

    public static IEnumerable<double> Span(double from, double to) => Enumerable.Range(0, CurvePoints + 1).Select(i => from + ((to - from) * i / CurvePoints));

    /// <summary>A mark for each failure at its plotting position, so that ties show as several; of very many, an even sample.</summary>
    public static List<(double Time, double Share)> Marks(List<Jump> jumps)
    {
        var failures = jumps.Sum(jump => (long)jump.Failures);
        var count = (int)Math.Min(failures, MostMarks);
        var marks = new List<(double, double)>(count);
        var next = 0;
        var passed = 0L;
        for (var i = 0; i < count; i++)
        {
            var failure = count == 1 ? 0 : i * (failures - 1) / (count - 1);
            for (; failure >= passed + jumps[next].Failures; next++)
            {
                passed += jumps[next].Failures;
            }

            // The last of all units, if found at an inspection, would lie at 100% and off every probability scale.
            var within = (int)(failure - passed);
            var share = jumps[next].Position(within);
            marks.Add((jumps[next].Time, share < 1 - 1e-12 ? share : (jumps[next] with { Inspected = false }).Position(within)));
        }

        return marks;
    }
}
