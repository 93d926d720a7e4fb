using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>The scale on which a log-Wald interval is symmetric, and the range of the quantity.</summary>
/// <param name="Natural">From that scale to the quantity, with the derivative.</param>
internal sealed record Scale(Func<double, (double Value, double Slope)> Natural, double Floor, double Ceiling = double.PositiveInfinity)
{
    public static Scale Plain { get; } = new(w => (w, 1), double.NegativeInfinity);

    public static Scale Log { get; } = new(w => (Math.Exp(w), Math.Exp(w)), 0);

    /// <summary>ln(−ln R).</summary>
    public static Scale LogLog { get; } = new(w => (Math.Exp(-Math.Exp(w)), -Math.Exp(w - Math.Exp(w))), 0, 1);
}

/// <summary>Something to estimate: a monotone function of one coordinate of the fit.</summary>
/// <param name="Transform">From the coordinate to the quantity's <paramref name="Scale"/>, with the derivative.</param>
internal sealed record Quantity(Coordinate Coordinate, Func<double, (double Value, double Slope)> Transform, Scale Scale)
{
    public double Natural(double coordinate) => Scale.Natural(Transform(coordinate).Value).Value;

    /// <summary>The estimate and its standard error, on the quantity's scale.</summary>
    public (double Value, double Error) OnScale(LineFit fit)
    {
        var (coordinate, gradient) = Coordinate.At(fit.Summit.Point);
        var (value, slope) = Transform(coordinate);
        return (value, Math.Abs(slope) * Math.Sqrt(fit.Factored.Variance(gradient)));
    }
}

/// <summary>The quantities of one likelihood, at one transformed stress.</summary>
internal sealed class Quantities(Likelihood likelihood, double x)
{
    private readonly LifeFamily family = likelihood.Family;

    /// <summary>Under a constant hazard every quantity at this stress is a function of this one, so they share one profile.</summary>
    private readonly HeightCoordinate height = new(likelihood.Position(x), _ => default);

    public Quantity Intercept =>
        new(
            new HeightCoordinate(likelihood.Position(0), _ => default),
            c => (likelihood.Origin + (likelihood.Unit * c), likelihood.Unit),
            Scale.Plain
        );

    public Quantity Slope =>
        new(new AxisCoordinate(1), c => (c * likelihood.Unit / likelihood.HalfWidth, likelihood.Unit / likelihood.HalfWidth), Scale.Plain);

    public Quantity? Spread => family.Spread is { Power: var power } ? new(new AxisCoordinate(2), c => (power * c, power), Scale.Log) : null;

    public Quantity MeanLife => !family.WholeCycles ? Life(family.Standard.LogMean) : new(height, LogMeanCycles, Scale.Log with { Floor = 1 });

    public Quantity Quantile(double probability)
    {
        var z = family.Standard.Quantile(probability);
        return Life(sigma => new(sigma * z, z, 0));
    }

    public Quantity Reliability(double time)
    {
        if (family.HasConstantHazard)
        {
            return new(height, c => (Math.Log(time) - LogScale(c).Value, -LogScale(c).Slope), Scale.LogLog);
        }

        return new(new TimeCoordinate(likelihood.Position(x), Math.Log(time) - likelihood.Origin), LogHazard, Scale.LogLog);
    }

    private (double Value, double Slope) LogHazard(double z)
    {
        // Far in the lower tail the cumulative hazard underflows. It is then the cdf, which is about density / slope of its log.
        var (survival, density) = (family.Standard.LogSurvival(z), family.Standard.LogDensity(z));
        return double.IsInfinity(z) ? (z, 1)
            : survival.Value < -1e-290 ? (Math.Log(-survival.Value), survival.Slope / survival.Value)
            : (density.Value - Math.Log(density.Slope), density.Slope);
    }

    private (double Value, double Slope) LogMeanCycles(double c)
    {
        var (logScale, slope) = LogScale(c);
        var rate = Math.Exp(-logScale);
        return (-Math.Log(Stable.Chance(rate)), slope * rate / Stable.Expm1(rate));
    }

    private Quantity Life(Func<double, Jet> ofSigma)
    {
        var fixedExtra = family.HasConstantHazard ? ofSigma(1).Value : 0;
        return new(
            family.HasConstantHazard ? height : new HeightCoordinate(likelihood.Position(x), ofSigma),
            c => (LogScale(c).Value + fixedExtra, LogScale(c).Slope),
            Scale.Log
        );
    }

    /// <summary>ln θ from the line's height. A hazard of zero or less stands for a life without bound.</summary>
    private (double Value, double Slope) LogScale(double c) =>
        likelihood.Link == Link.LogLife ? (likelihood.Origin + c, 1) : (-Math.Log(likelihood.Unit * Math.Max(c, 0)), -1 / c);
}
