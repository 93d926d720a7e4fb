using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Name = StepStress.Core.Degradation.WorkingParameters.Name;

namespace StepStress.Core.Degradation;

/// <summary>Starts for the search, by least squares with a level for each unit and one gain for all.</summary>
internal sealed class StartingValues(PathLikelihood likelihood, double?[] knownSlopes)
{
    /// <summary>The changes in the log of the rate across the tested range that are tried for each slope.</summary>
    private static readonly double[] Swings = [0, .. new[] { 0.5, 1, 2, 3, 4.5, 7 }.SelectMany(x => new[] { x, -x })];

    private readonly DegradationTest test = likelihood.Test;

    /// <summary>The slopes that fit best under a power, on a coarse grid, and their sum of squares.</summary>
    public (double[] Slopes, double Squares) SlopesFor(double power)
    {
        var slopes = Array.ConvertAll(knownSlopes, slope => slope ?? 0);
        var free = Enumerable.Range(0, slopes.Length).Where(term => knownSlopes[term] is null).ToList();
        var least = Regress(slopes, power).Squares;
        foreach (var term in free.Count > 1 ? [.. free, .. free] : free)
        {
            var span = likelihood.Clock.SpanOf(term);
            foreach (var swing in Swings)
            {
                double[] trial = [.. slopes];
                trial[term] = swing / (power * span);
                if (Regress(trial, power).Squares is var squares && squares < least)
                {
                    least = squares;
                    slopes = trial;
                }
            }
        }

        return (slopes, least);
    }

    /// <summary>A whole point with these slopes and this power. It also sets the likelihood's reference.</summary>
    public Vector<double> Complete(double[] slopes, double power)
    {
        var (gain, squares, u) = Regress(slopes, power);
        var levels = new double[test.Units];
        foreach (var (i, one) in test.Measurements.Index())
        {
            var (start, end) = test.RangeOf(one.Unit);
            levels[one.Unit] += (likelihood.Values[i] - (gain * u[test.ReadOutOf[i]])) / (end - start);
        }

        var errorSd = Math.Max(1e-2, Math.Sqrt(squares / likelihood.Values.Length));
        var point = Vector<double>.Build.Dense([.. slopes, .. new double[WorkingParameters.Named]]);
        var parameters = new WorkingParameters(point)
        {
            [Name.LogPower] = Math.Log(power),
            [Name.Level] = levels.Average(),
            [Name.Gain] = gain,
            [Name.LogErrorSd] = Math.Log(errorSd),
        };
        if (test.IsRepeated)
        {
            // None starts at 0, where its derivative vanishes by symmetry.
            parameters[Name.GainSd] = (0.2 * Math.Abs(gain)) + (0.1 * errorSd);
            parameters[Name.LevelSd] = levels.PopulationStandardDeviation() + errorSd;
        }

        return point;
    }

    private (double Gain, double Squares, double[] U) Regress(double[] slopes, double power)
    {
        var logs = likelihood.Clock.At(slopes).LogExposures;
        likelihood.Reference = Math.Max(0, Array.IndexOf(logs, logs.Max()));
        var u = likelihood.Regressors(slopes, power);
        var uu = 0.0;
        var uy = 0.0;
        var yy = 0.0;
        for (var unit = 0; unit < test.Units; unit++)
        {
            var (start, end) = test.RangeOf(unit);
            var sumU = 0.0;
            var sumY = 0.0;
            for (var i = start; i < end; i++)
            {
                var at = u[test.ReadOutOf[i]];
                var value = likelihood.Values[i];
                sumU += at;
                sumY += value;
                uu += at * at;
                uy += at * value;
                yy += value * value;
            }

            uu -= sumU * sumU / (end - start);
            uy -= sumU * sumY / (end - start);
            yy -= sumY * sumY / (end - start);
        }

        var gain = uu > 0 ? uy / uu : 0;
        return (gain, Math.Max(0, yy - (gain * uy)), u);
    }
}
