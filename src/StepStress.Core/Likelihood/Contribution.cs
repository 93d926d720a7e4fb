using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Likelihood;

/// <summary>
/// What rows add to the log-likelihood, as a function of a few variables. Two are logs of exposures, and so carry all
/// the coefficients; the others are parameters of the distribution. A formula written here needs no derivatives.
/// </summary>
internal readonly struct Contribution(StandardDistribution standard, double logSigma)
{
    /// <summary>The log exposure before an episode, or at the start of an interval.</summary>
    public const int Earlier = 0;

    /// <summary>The log of an episode's rate of ageing, or the log exposure at the end of an interval.</summary>
    public const int Later = 1;

    public const int LogSigma = 2;

    public StandardDistribution Standard => standard;

    /// <summary>1/σ.</summary>
    public double Shape { get; } = Math.Exp(-logSigma);

    /// <summary>The density of the time is that of z times dz/dt = rate / (σ E). This is all of that but E.</summary>
    public Taylor OfFailure(double logRate) => Taylor.Variable(Later, logRate) - Taylor.Variable(LogSigma, logSigma);

    /// <summary>ln(S₀ − S₁), the log of the chance of failing between two exposures.</summary>
    /// <param name="logAfter">−∞ for an interval from the start.</param>
    public Taylor OfInterval(double logAfter, double logBy)
    {
        var before = double.IsNegativeInfinity(logAfter) ? default : LogSurvival(Taylor.Variable(Earlier, logAfter));
        var hazard = before - LogSurvival(Taylor.Variable(Later, logBy));
        var chance = Stable.LogChance(hazard.Value);
        return chance == default ? before : before + hazard.Log().Through(chance);
    }

    private Taylor LogSurvival(in Taylor logExposure)
    {
        var z = logExposure * Taylor.Variable(LogSigma, logSigma).Through(new(Shape, -Shape, Shape));
        return z.Through(standard.LogSurvival(z.Value));
    }
}
