using MathNet.Numerics.LinearAlgebra;
using StepStress.Core.Life;
using Name = StepStress.Core.Degradation.WorkingParameters.Name;

namespace StepStress.Core.Degradation;

/// <summary>
/// The units' paths start + rise · x under one set of parameters, on the scale h, and the life that follows from them.
/// x = (E / E₀)^power is the progress of a unit. Failure is a linear condition on a normal start and rise, so the share
/// failed at any progress is a normal probability.
/// </summary>
internal sealed class PathDistribution
{
    private readonly PathLikelihood likelihood;
    private readonly double logReference;

    /// <summary>Start and rise depart from their means by these multiples of z₁ and z₂.</summary>
    private readonly (double Rise, double StartFirst, double StartSecond) loadings;

    /// <summary>1 if the limit lies above the mean start, and −1 if it lies below.</summary>
    private readonly int side;

    /// <param name="side">That of the best fit; 0 to find it.</param>
    public PathDistribution(PathLikelihood likelihood, Vector<double> point, int side = 0)
    {
        this.likelihood = likelihood;
        var parameters = new WorkingParameters(point);
        var spread = likelihood.Spread;
        Clock = likelihood.Clock.At(parameters.Slopes);
        logReference = Math.Log(Clock.Read(likelihood.Test.ReadOuts[likelihood.Reference]).Total);
        Power = parameters.Power;
        ErrorSd = spread * parameters.ErrorSd;
        (Start, Rise) = PathOf(parameters[Name.Level], parameters[Name.Gain]);
        var riseLoading = spread * parameters[Name.GainSd] / Power;
        loadings = (riseLoading, (spread * parameters[Name.Cross]) - riseLoading, spread * parameters[Name.LevelSd]);
        this.side = side != 0 ? side : (Gap(Start) < 0 ? -1 : 1);
    }

    public ExposureClock.Setting Clock { get; }

    public double Power { get; }

    public double Start { get; }

    public double Rise { get; }

    public double ErrorSd { get; }

    public int Side => side;

    public double StartSd => double.Hypot(loadings.StartFirst, loadings.StartSecond);

    public double RiseSd => Math.Abs(loadings.Rise);

    public double Correlation => loadings.Rise * loadings.StartFirst / (RiseSd * StartSd);

    /// <summary>The log of the progress in one unit of time in use. It turns a rise into a rate.</summary>
    public double LogProgressInUse => Power * (Math.Log(Clock.RateInUse) - logReference);

    /// <summary>A unit's start and rise, from its working level and gain.</summary>
    public (double Start, double Rise) PathOf(double level, double gain) =>
        (likelihood.Centre + (likelihood.Spread * (level - (gain / Power))), likelihood.Spread * gain / Power);

    /// <summary>How far a path from this start must move to meet the limit, with its sign.</summary>
    public double Gap(double start)
    {
        var (weight, level) = likelihood.Model.Threshold;
        return level - (weight * start);
    }

    public double ProgressAt(double exposure) => Math.Exp(Power * (Math.Log(exposure) - logReference));

    public double LogExposureAt(double progress) => logReference + (Math.Log(progress) / Power);

    /// <summary>The standard normal value whose probability is the share failed.</summary>
    public double NormalScoreAt(double progress)
    {
        var (constant, cross, square) = Variance();
        var variance = constant + (progress * ((2 * cross) + (square * progress)));
        return side * ((Rise * progress) - Gap(Start)) / Math.Sqrt(Math.Max(0, variance));
    }

    /// <summary>When a share has first failed: 0 if it has at the start, and +∞ if it never does.</summary>
    public double ProgressOfShare(double share)
    {
        var z = -StandardNormal.Critical(share);
        var gap = side * Gap(Start);
        var rise = side * Rise;
        var (constant, cross, square) = Variance();
        if (-gap >= z * Math.Sqrt(constant))
        {
            return 0;
        }

        // Squaring rise · x − gap = z · sd(x) gives a quadratic, one of whose roots belongs to −z.
        var atMedian = (rise * rise * constant) + (2 * rise * gap * cross) + (gap * gap * square);
        var discriminant = z * z * (atMedian - (z * z * ((constant * square) - (cross * cross))));
        var half = (rise * gap) + (z * z * cross);
        var larger = half + Math.CopySign(Math.Sqrt(discriminant), half);
        double[] roots = [((gap * gap) - (z * z * constant)) / larger, larger / ((rise * rise) - (z * z * square))];
        return roots
            .Where(x => x > 0 && Math.Sign(z) * ((rise * x) - gap) >= -1e-9 * Math.Abs(gap))
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
    }

    /// <summary>
    /// The variance of the distance to the limit is Constant + 2 · Cross · x + Square · x². The error counts only in
    /// destructive readings, where it is the specimens' own scatter.
    /// </summary>
    private (double Constant, double Cross, double Square) Variance()
    {
        var weight = likelihood.Model.Threshold.Weight;
        var atStart = likelihood.Test.IsRepeated ? weight * StartSd : ErrorSd;
        return (atStart * atStart, weight * loadings.StartFirst * loadings.Rise, RiseSd * RiseSd);
    }
}
