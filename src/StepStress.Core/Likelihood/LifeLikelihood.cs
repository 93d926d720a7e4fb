using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Likelihood;

/// <summary>The log-likelihood of a test's results, in the working parameters of a frame. For one thread at a time.</summary>
internal abstract class LifeLikelihood(Frame frame, TestResults results)
{
    /// <summary>With so few failures or terms, a climb from near one maximum is likely to miss a higher.</summary>
    public const int Thin = 40;

    public Frame Frame => frame;

    public TestResults Results => results;

    /// <summary>
    /// False if units aged under one stress and failed under another. With the slopes held the likelihood is always
    /// concave in (a/σ, 1/σ), so any further peaks and ridges lie along the slopes.
    /// </summary>
    public abstract bool HasOnePeak { get; }

    /// <summary>How many different terms it adds up.</summary>
    public abstract int Terms { get; }

    /// <summary>Beyond this working slope it is not computed.</summary>
    public virtual double Steepest => double.PositiveInfinity;

    /// <summary>The one place that chooses between the closed form and the general one.</summary>
    public static LifeLikelihood Of(Frame frame, TestResults results) =>
        HasClosedForm(frame.Model.Family, results.Layout)
            ? new ConstantHazardLikelihood(frame, results)
            : new ExposureLikelihood(frame, results);

    public static bool HasClosedForm(LifeFamily family, TestLayout layout) => family.HasConstantHazard && layout.HasStages;

    public abstract Expansion At(SmallVector point);

    /// <summary>Enough starting points to find the highest maximum, in all but rare cases.</summary>
    public abstract IEnumerable<SmallVector> Starts();

    /// <summary>A point with the slopes of this one, and a height and spread that suit the results under them.</summary>
    public abstract SmallVector StartWithSlopes(SmallVector point);
}
