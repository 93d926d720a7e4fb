using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using StepStress.Core.Numerics;
using Name = StepStress.Core.Degradation.WorkingParameters.Name;

namespace StepStress.Core.Degradation;

/// <summary>
/// The exact likelihood of the readings. Given the slopes and the power it is that of a linear mixed model, and takes
/// two passes over each unit's readings. Destructive readings are one unit without random effects.
/// </summary>
internal sealed class PathLikelihood
{
    /// <summary>What turns the log-likelihood of standardized values into that of the readings as given.</summary>
    private readonly double constant;

    /// <exception cref="NoAnswerException">All readings are equal.</exception>
    public PathLikelihood(DegradationTest test, DegradationModel model, ExposureClock clock)
    {
        Test = test;
        Model = model;
        Clock = clock;
        var values = Array.ConvertAll(test.Measurements, one => model.Transform(one.Value));
        var (mean, sd) = values.MeanStandardDeviation();
        if (!(sd > 1e-14 * Math.Abs(mean)))
        {
            throw new NoAnswerException("All readings are equal, so they show no drift. Test for longer, or hotter.");
        }

        Centre = mean;
        Spread = sd;
        Values = Array.ConvertAll(values, value => (value - mean) / sd);
        var jacobian = model.Scale == ReadingScale.Log ? -values.Sum() : 0;
        constant = jacobian - (values.Length * (Math.Log(sd) + Constants.LogSqrt2Pi));
    }

    public DegradationTest Test { get; }

    public DegradationModel Model { get; }

    public ExposureClock Clock { get; }

    /// <summary>h(reading) is <see cref="Centre"/> + <see cref="Spread"/> times this.</summary>
    public double[] Values { get; }

    public double Centre { get; }

    public double Spread { get; }

    /// <summary>The read-out whose exposure is E₀. The search chooses it, before anything else is asked.</summary>
    public int Reference { get; set; }

    private ReadingRow[] Rows => field ??= ReadingRow.Condense(Enumerable.Range(0, Test.Units).Select(RowOf));

    /// <summary>u at each read-out.</summary>
    public double[] Regressors(double[] slopes, double power)
    {
        WorkMeter.Checkpoint();
        var logs = Clock.At(slopes).LogExposures;
        var reference = logs[Reference];
        return Array.ConvertAll(logs, log => (Math.Exp(power * (log - reference)) - 1) / power);
    }

    /// <summary>One unit's covariance, with Zᵀ times its residuals from the mean path.</summary>
    public (UnitCovariance Covariance, double Sum, double WeightedSum) Unit(int unit, double[] u, in Line line) =>
        Project(RowOf(unit), u, line);

    public (double Value, Vector<double> Gradient) At(Vector<double> point)
    {
        var parameters = new WorkingParameters(point);
        var u = Regressors(parameters.Slopes, parameters.Power);
        var line = Line.Of(parameters);
        var sums = new Sums(u.Length);
        foreach (ref readonly var row in Rows.AsSpan())
        {
            Add(row, u, line, sums);
        }

        var gradient = Vector<double>.Build.Dense(point.Count);
        _ = new WorkingParameters(gradient)
        {
            [Name.Level] = sums.Level,
            [Name.Gain] = sums.Gain,
            [Name.LogErrorSd] = sums.LogErrorSd,
            [Name.GainSd] = sums.GainSd,
            [Name.Cross] = sums.Cross,
            [Name.LevelSd] = sums.LevelSd,
        };
        foreach (var (index, tangent) in Tangents(parameters, u).Index())
        {
            gradient[index] = Vector<double>.Build.Dense(tangent) * Vector<double>.Build.Dense(sums.Regressors);
        }

        var ofErrors = (Values.Length - (2 * Test.Units)) * Math.Log(line.ErrorVariance);
        var value = constant - ((sums.LogDeterminants + ofErrors + sums.Squares) / 2);
        return (double.IsFinite(value + gradient.Sum()) ? value : double.NegativeInfinity, gradient);
    }

    /// <summary>The derivatives of u at each read-out: in each slope, and then in the log of the power.</summary>
    public double[][] Tangents(WorkingParameters parameters, double[] u)
    {
        var clock = Clock.At(parameters.Slopes);
        var (readOuts, logs, power) = (clock.ReadOuts, clock.LogExposures, parameters.Power);
        var terms = Test.Stress.TermCount;
        double[][] tangents = [.. Enumerable.Range(0, terms + 1).Select(_ => new double[u.Length])];
        for (var i = 0; i < u.Length; i++)
        {
            var x = 1 + (power * u[i]);
            var hasAged = double.IsFinite(logs[i]);
            for (var term = 0; term < terms && hasAged; term++)
            {
                tangents[term][i] = x * (readOuts[Reference].MeanTerms[term] - readOuts[i].MeanTerms[term]);
            }

            tangents[terms][i] = (hasAged ? x * (logs[i] - logs[Reference]) : 0) - u[i];
        }

        return tangents;
    }

    private ReadingRow RowOf(int unit)
    {
        var (start, end) = Test.RangeOf(unit);
        return new(new(Test.ReadOutOf, start, end - start), new(Values, start, end - start));
    }

    private static (UnitCovariance, double, double) Project(in ReadingRow row, double[] u, in Line line)
    {
        var readOutOf = row.ReadOuts.AsSpan();
        var values = row.Values.AsSpan();
        var (level, gain) = (row.MeanWeight * line.Level, row.MeanWeight * line.Gain);
        var sumU = 0.0;
        var sumUU = 0.0;
        var sum = 0.0;
        var weightedSum = 0.0;
        for (var i = 0; i < values.Length; i++)
        {
            var at = u[readOutOf[i]];
            var residual = values[i] - level - (gain * at);
            sumU += at;
            sumUU += at * at;
            sum += residual;
            weightedSum += at * residual;
        }

        return (new(line.Factor, line.ErrorVariance, values.Length, sumU, sumUU), sum, weightedSum);
    }

    /// <summary>With e the residuals from the unit's own predicted path, V⁻¹ times its residuals is e / σ².</summary>
    private static void Add(in ReadingRow row, double[] u, in Line line, Sums sums)
    {
        var (covariance, sum, weightedSum) = Project(row, u, line);
        var (first, second) = covariance.Scores(sum, weightedSum);
        var effects = covariance.Effects(sum, weightedSum);
        var level = (row.MeanWeight * line.Level) + effects.Level;
        var gain = (row.MeanWeight * line.Gain) + effects.Gain;

        // The second column of L M⁻¹ Lᵀ, through which a change in u alters the determinant.
        var leverage = covariance.Effects(0, row.Units);
        var precision = 1 / line.ErrorVariance;
        var readOutOf = row.ReadOuts.AsSpan();
        var values = row.Values.AsSpan();
        var regressors = sums.Regressors;
        var levelScore = 0.0;
        var gainScore = 0.0;
        var squares = 0.0;
        for (var i = 0; i < values.Length; i++)
        {
            var at = u[readOutOf[i]];
            var error = values[i] - level - (gain * at);
            var weighted = error * precision;
            levelScore += weighted;
            gainScore += weighted * at;
            squares += weighted * error;
            regressors[readOutOf[i]] += (weighted * gain) - leverage.Level - (at * leverage.Gain);
        }

        var information = covariance.Information;
        sums.Squares += squares + (first * first) + (second * second);
        sums.LogDeterminants += row.Units * Math.Log(covariance.Determinant);
        sums.Level += row.MeanWeight * levelScore;
        sums.Gain += row.MeanWeight * gainScore;
        sums.LogErrorSd += squares - (row.Units * (values.Length - 2 + (line.ErrorVariance * covariance.InverseTrace)));
        sums.GainSd += (gainScore * first) - (row.Units * information.GainSd);
        sums.Cross += (levelScore * first) - (row.Units * information.Cross);
        sums.LevelSd += (levelScore * second) - (row.Units * information.LevelSd);
    }

    /// <summary>The parameters of the linear mixed model.</summary>
    public readonly record struct Line(double Level, double Gain, double ErrorVariance, UnitCovariance.Factor Factor)
    {
        public static Line Of(WorkingParameters parameters) =>
            new(
                parameters[Name.Level],
                parameters[Name.Gain],
                parameters.ErrorSd * parameters.ErrorSd,
                new(parameters[Name.GainSd], parameters[Name.Cross], parameters[Name.LevelSd])
            );
    }

    /// <summary>The two parts of the log-likelihood, and its derivatives, summed over the units.</summary>
    private sealed class Sums(int readOuts)
    {
        public readonly double[] Regressors = new double[readOuts];
        public double Squares;
        public double LogDeterminants;
        public double Level;
        public double Gain;
        public double LogErrorSd;
        public double GainSd;
        public double Cross;
        public double LevelSd;
    }
}
