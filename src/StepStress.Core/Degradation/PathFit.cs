using MathNet.Numerics.LinearAlgebra;
using Name = StepStress.Core.Degradation.WorkingParameters.Name;

namespace StepStress.Core.Degradation;

/// <summary>The maximum-likelihood fit of a degradation test.</summary>
public sealed class PathFit
{
    /// <summary>The range of the power. Below it, a path is as good as a line in log time.</summary>
    public const double LeastPower = 0.02;
    public const double MostPower = 10;

    /// <summary>A standard deviation within this share of its standard error from 0 is 0.</summary>
    private const double Negligible = 1e-3;

    internal PathFit(
        PathLikelihood likelihood,
        Vector<double> point,
        double logLikelihood,
        Matrix<double> covariance,
        int parameterCount
    )
    {
        Likelihood = likelihood;
        Covariance = covariance;
        LogLikelihood = logLikelihood;
        Aic = (2 * parameterCount) - (2 * logLikelihood);
        Point = point;
        foreach (var entry in Enumerable.Range(0, point.Count).Where(i => IsNearZero(point, i, Negligible)))
        {
            var zeroed = Point.MapIndexed((i, value) => i == entry ? 0 : value);
            Point = likelihood.At(zeroed).Value > logLikelihood - 1e-5 ? zeroed : Point;
        }

        Paths = new(likelihood, Point);
    }

    public DegradationTest Test => Likelihood.Test;

    public DegradationModel Model => Likelihood.Model;

    /// <summary>Of the readings as given, so that scales can be compared.</summary>
    public double LogLikelihood { get; }

    public double Aic { get; }

    public double Power => Paths.Power;

    /// <summary>True if the power was to be estimated, but the likelihood rose beyond the range allowed.</summary>
    public bool PowerIsAtBound => Model.KnownPower is null && IsHeld(Parameters.IndexOf(Name.LogPower));

    /// <summary>True if the readings lie on their paths without error.</summary>
    public bool IsExact => IsHeld(Parameters.IndexOf(Name.LogErrorSd));

    /// <summary>The reading at which the mean path starts.</summary>
    public double MeanStart => Model.Restore(Paths.Start);

    /// <summary>The reading at which the mean path meets the limit.</summary>
    public double MeanLimit => Model.Restore(Paths.Start + Paths.Gap(Paths.Start));

    public bool Rises => Paths.Rise > 0;

    /// <summary>The share of the way to the limit that the mean path has come; negative if it moves away.</summary>
    public double ShareCovered => Paths.Rise * Paths.ProgressAt(GreatestExposure) / Paths.Gap(Paths.Start);

    /// <summary>The time in use that the most advanced read-out is equivalent to.</summary>
    public double TimeCovered => TimeInUse(GreatestExposure);

    internal PathLikelihood Likelihood { get; }

    internal Vector<double> Point { get; }

    internal Matrix<double> Covariance { get; }

    internal PathDistribution Paths { get; }

    internal WorkingParameters Parameters => new(Point);

    private double GreatestExposure => Paths.Clock.ReadOuts.Max(reading => reading.Total);

    /// <summary>The start and the rise of each unit's own path, by best linear unbiased prediction.</summary>
    private (double Start, double Rise)[] UnitPaths => field ??= PredictUnits();

    /// <exception cref="NoAnswerException">The readings have no best path.</exception>
    public static PathFit Of(DegradationTest test, DegradationModel model) => new PathSearch(test, model).Run();

    /// <summary>True if the slope is neither known nor estimated, as the whole test was at the stress in use.</summary>
    public bool IsUnneeded(int term) => Model.KnownSlopes[term] is null && IsHeld(term);

    /// <summary>False if the fitted drift is slower at a higher value of a stress.</summary>
    public bool SpeedsDrift(int stress)
    {
        var (line, model) = (Paths.Clock.Life.Line, Test.Stress);
        var tested = Likelihood.Clock.TestedTerms;
        return IsUnneeded(stress) || tested.Any(terms => line.ShortensLife(model, stress, new([], terms, 0)));
    }

    public double ExposureAt(int profile, double time) => Paths.Clock.Read(new(profile, time)).Total;

    public double ExposureInUse(double time) => Paths.Clock.InUse.At(time);

    public double TimeInUse(double exposure) => Paths.Clock.InUse.TimeAt(exposure);

    /// <summary>The reading on the mean path, or on one unit's own.</summary>
    public double ReadingAt(double exposure, int? unit = null)
    {
        var (start, rise) = unit is { } own ? UnitPaths[own] : (Paths.Start, Paths.Rise);
        return Model.Restore(start + (rise * Paths.ProgressAt(exposure)));
    }

    /// <summary>A measurement's distance from its unit's own path, in standard deviations of the error.</summary>
    public double ResidualOf(Measurement one)
    {
        var fitted = ReadingAt(ExposureAt(one.Profile, one.Time), one.Unit);
        return (Model.Transform(one.Value) - Model.Transform(fitted)) / Paths.ErrorSd;
    }

    /// <summary>When a unit's own path meets the limit in use: 0 if it starts past it, and +∞ if never.</summary>
    public double LifeOf(int unit)
    {
        var (start, rise) = UnitPaths[unit];
        var gap = Paths.Gap(start);
        if (Paths.Side * gap <= 0)
        {
            return 0;
        }

        return gap / rise > 0 ? TimeInUse(Math.Exp(Paths.LogExposureAt(gap / rise))) : double.PositiveInfinity;
    }

    /// <summary>The time in use by which a share has failed.</summary>
    public double LifeOfShare(double share) => TimeInUse(Math.Exp(Paths.LogExposureAt(Paths.ProgressOfShare(share))));

    internal bool IsHeld(int parameter) => Covariance[parameter, parameter] == 0;

    /// <summary>True for an entry of the Cholesky factor that lies within so many standard errors of 0.</summary>
    internal bool IsNearZero(Vector<double> point, int parameter, double errors) =>
        parameter >= new WorkingParameters(point).IndexOf(Name.GainSd)
        && Math.Abs(point[parameter]) < errors * Math.Sqrt(Covariance[parameter, parameter]);

    private (double, double)[] PredictUnits()
    {
        var u = Likelihood.Regressors(Parameters.Slopes, Power);
        var line = PathLikelihood.Line.Of(Parameters);
        (double, double) Predict(int unit)
        {
            var (covariance, sum, weightedSum) = Likelihood.Unit(unit, u, line);
            var (level, gain) = covariance.Effects(sum, weightedSum);
            return Paths.PathOf(line.Level + level, line.Gain + gain);
        }

        return [.. Enumerable.Range(0, Test.Units).Select(Predict)];
    }
}
