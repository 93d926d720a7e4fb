using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Api.Scenarios;

/// <summary>
/// The guessed life. Give the planning values in one way: <c>meanLives</c>, <c>failureProbabilities</c>, <c>intercept</c>
/// with <c>slope</c>, two <c>points</c>, or one point with <c>slope</c>. With several stresses: <c>slopes</c>, with
/// <c>intercept</c> or one point. Life must shorten as stress rises.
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

    /// <summary>With <c>stresses</c>, in place of <c>slope</c>: one for each stress, and last that of any <c>interaction</c>.</summary>
    public double[]? Slopes { get; init; }

    /// <summary>Two guesses of the share failed by a time, at different stresses; or one, beside <c>slope</c>.</summary>
    public LifePointRequest[]? Points { get; init; }

    /// <summary>The Weibull shape, from 0.1 to 50, without unit. Required for <c>weibull</c>.</summary>
    public double? Shape { get; init; }

    /// <summary>The standard deviation of the log life, from 0.02 to 10. Required for <c>lognormal</c>; for <c>loglogistic</c> it is the scale of the log life.</summary>
    public double? Sigma { get; init; }

    /// <summary>Geometric only. Default <c>linearHazard</c>, which can extrapolate to a hazard of 0 or less; <c>logLife</c> cannot.</summary>
    public Link? Link { get; init; }

    internal LifeFamily Family => Distribution.Family();

    internal ILifeKind Kind => Distribution.Kind();

    internal LifeLaw Law => new(Family, Family.Spread?.Convert((Shape ?? Sigma)!.Value) ?? 1);

    internal Link LinkOrLogLife => Link ?? Kind.DefaultLink ?? Core.Life.Link.LogLife;

    internal SmallVector SlopeVector => SmallVector.Of(Slopes ?? [Slope ?? 0]);

    internal LifeRequest WithDefaults() => this with { Link = Link ?? Kind.DefaultLink };

    /// <summary>The life as planning values: by its chances at two levels if geometric, and otherwise by its line.</summary>
    internal static LifeRequest Of(LifeModel life, StressSetup setup)
    {
        var family = life.Law.Family;
        if (family.WholeCycles)
        {
            var chances = Array.ConvertAll(setup.Levels, level => Stable.Chance(Math.Exp(-life.LogScaleAt(level))));
            return new() { Distribution = family.Name(), FailureProbabilities = chances, Link = life.Line.Link };
        }

        var spread = family.Spread?.Convert(life.Law.Sigma);
        var line = new LifeRequest
        {
            Distribution = family.Name(),
            Intercept = life.Line.Intercept,
            Shape = family.Spread?.Name == "shape" ? spread : null,
            Sigma = family.Spread?.Name == "sigma" ? spread : null,
        };
        return line.WithSlopes(life.Line.Slopes.ToArray(life.Stress.TermCount), setup);
    }

    /// <summary>Spelled so that it can be sent back beside the same stresses.</summary>
    internal LifeRequest WithSlopes(double[] slopes, StressSetup setup) =>
        setup.IsPlural ? this with { Slopes = slopes } : this with { Slope = slopes[0] };

    internal LifeModel ToModel(StressSetup setup)
    {
        var law = Law;
        var link = LinkOrLogLife;
        if ((MeanLives ?? FailureProbabilities) is { } given)
        {
            var listed = Array.ConvertAll(given, value => MeanLives is null ? law.LogScaleOfQuantile(1, value) : law.LogScaleOfMean(value));
            return LifeModel.Through(law, setup.Model, link, setup.Levels, listed);
        }

        if (Points is null)
        {
            return new(law, setup.Model, new(link, default, Intercept!.Value, SlopeVector));
        }

        var conditions = Array.ConvertAll(Points, point => setup.Model.At(point.AllStresses));
        var logScales = Array.ConvertAll(Points, point => law.LogScaleOfQuantile(point.Time, point.FractionFailed));
        var line = Points.Length == 1 ? LifeLine.Through(link, conditions[0], logScales[0], SlopeVector) : LifeLine.Through(link, conditions, logScales);
        return new(law, setup.Model, line);
    }
}
