namespace StepStress.Core.Numerics;

/// <summary>A local maximum in the unit cube without derivatives: compass search (Hooke and Jeeves, 1961).</summary>
public static class CompassSearch
{
    /// <summary>Only a narrow ridge that no axis follows takes so many rounds, and each of them gains little.</summary>
    private const int MostRounds = 10_000;

    /// <summary>Moves one coordinate at a time, and halves the stride whenever no move helps.</summary>
    public static (double[] Point, double Height) From(Func<double[], double> height, double[] start, double atStart, double stride, double finest)
    {
        var point = start;
        var best = atStart;
        for (var round = 0; round < MostRounds && stride >= finest; round++)
        {
            WorkMeter.Checkpoint();
            var before = best;
            for (var move = 0; move < 2 * point.Length; move++)
            {
                double[] trial = [.. point];
                var axis = move / 2;
                trial[axis] = Math.Clamp(point[axis] + (move % 2 == 0 ? stride : -stride), 0, 1);
                if (trial[axis] != point[axis] && height(trial) is var there && there > best)
                {
                    point = trial;
                    best = there;

                    // The move back cannot help.
                    move |= 1;
                }
            }

            stride = best > before + (1e-9 * Math.Abs(before)) ? stride : stride / 2;
        }

        return (point, best);
    }

    /// <summary>Every combination of the given values on each axis; the first axis changes fastest.</summary>
    public static List<double[]> Lattice(IReadOnlyList<double[]> axes)
    {
        List<double[]> points = [[]];
        foreach (var axis in axes)
        {
            points = [.. axis.SelectMany(value => points.Select(point => (double[])[.. point, value]))];
        }

        return points;
    }
}
