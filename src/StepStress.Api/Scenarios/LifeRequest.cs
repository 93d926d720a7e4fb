using StepStress.Core.Life;

namespace StepStress.Api.Scenarios;

/// <summary>A family of life distributions. <c>geometric</c> counts whole cycles; <c>best</c> is for fits only, and picks by AIC.</summary>
public enum Distribution
{
    Geometric,
    Exponential,
    Weibull,
    Lognormal,
    Best,
}

/// <summary>
/// The guessed life. Give the planning values in one way: <c>meanLives</c>, <c>failureProbabilities</c>, <c>intercept</c>
/// with <c>slope</c>, two <c>points</c>, or one point with <c>slope</c>. Life must shorten as stress rises.
/// </summary>
public sealed record LifeRequest
{
    /// <summary>Any but <c>best</c>.</summary>
    public required Distribution Distribution { get; init; }

    /// <summary>The true mean life at each level, in time, from 1e-30 to 1e30 (geometric: 1/p, above 1).</summary>
    public double[]? MeanLives { get; init; }

    /// <summary>Geometric: the chance of failing in one cycle at each level, from 1e-18 to below 1.</summary>
    public double[]? FailureProbabilities { get; init; }

    /// <summary>Of ln θ = intercept + slope · x, where θ is in time and x is the transformed stress. Under <c>linearHazard</c> the line gives the hazard per cycle.</summary>
    public double? Intercept { get; init; }

    /// <summary>Of the same line, per unit of x. Under <c>arrhenius</c> it is the activation energy in eV, above 0; otherwise it is below 0. <c>linearHazard</c> reverses the sign.</summary>
    public double? Slope { get; init; }

    /// <summary>Two guesses of the share failed by a time, at different stresses; or one, beside <c>slope</c>.</summary>
    public LifePointRequest[]? Points { get; init; }

    /// <summary>The Weibull shape, from 0.1 to 50, without unit. Required for <c>weibull</c>.</summary>
    public double? Shape { get; init; }

    /// <summary>The standard deviation of the log life, from 0.02 to 10. Required for <c>lognormal</c>.</summary>
    public double? Sigma { get; init; }

    /// <summary>Geometric only. Default <c>linearHazard</c>, which can extrapolate to a hazard of 0 or less; <c>logLife</c> cannot.</summary>
    public Link? Link { get; init; }

    internal LifeFamily Family => Distribution.Family();

    internal LifeRequest WithDefaults() => this with { Link = Distribution.LinkOrDefault(Link) };

    internal LifeModel ToModel(StressRequest stress)
    {
        var law = new LifeLaw(Family, Family.Spread?.Convert((Shape ?? Sigma)!.Value) ?? 1);
        var link = Distribution.LinkOrDefault(Link) ?? Core.Life.Link.LogLife;
        var levels = new StressLevels(stress.Scale, stress.Use, stress.Levels!);
        if ((MeanLives ?? FailureProbabilities) is { } given)
        {
            return new(
                law,
                link,
                levels,
                Array.ConvertAll(given, value => MeanLives is null ? law.LogScaleOfQuantile(1, value) : law.LogScaleOfMean(value))
            );
        }

        var x = Array.ConvertAll(Points ?? [], point => stress.Scale.Transform(point.Stress));
        var logScales = Array.ConvertAll(Points ?? [], point => law.LogScaleOfQuantile(point.Time, point.FractionFailed));
        return new(
            law,
            levels,
            x.Length switch
            {
                0 => new(link, 0, Intercept!.Value, Slope!.Value),
                1 => LifeLine.Through(link, x[0], logScales[0], Slope!.Value),
                _ => LifeLine.Through(link, x, logScales),
            }
        );
    }
}

/// <summary>A guess of the share of units that fails by a time at a constant stress.</summary>
public sealed record LifePointRequest
{
    /// <summary>In <c>stress.unit</c>. It need not be a level of the test.</summary>
    public required double Stress { get; init; }

    /// <summary>In time, from 1e-30 to 1e30.</summary>
    public required double Time { get; init; }

    /// <summary>A share, above 0 and below 1.</summary>
    public required double FractionFailed { get; init; }
}

/// <summary>Ties the contract's names to the core's families.</summary>
internal static class Distributions
{
    private static readonly LifeFamily[] Families = [LifeFamily.Geometric, LifeFamily.Exponential, LifeFamily.Weibull, LifeFamily.Lognormal];

    public static LifeFamily Family(this Distribution distribution) => Families[(int)distribution];

    public static Distribution Name(this LifeFamily family) => (Distribution)Array.IndexOf(Families, family);

    public static Link? LinkOrDefault(this Distribution distribution, Link? link) =>
        link ?? (distribution == Distribution.Geometric ? Link.LinearHazard : null);
}
