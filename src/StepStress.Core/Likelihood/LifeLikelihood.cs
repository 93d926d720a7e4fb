using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Likelihood;

/// <summary>The log-likelihood of a test's failures and survivors, in the parameters of a model matrix.</summary>
internal abstract class LifeLikelihood(ModelMatrix matrix, TestResults results) : SmoothLikelihood
{
    /// <summary>With so few failures or terms, a search from near one maximum is likely to miss a higher.</summary>
    public const int Thin = 40;

    public ModelMatrix Matrix => matrix;

    public TestResults Results => results;

    public override Box Bounds => matrix.Bounds;

    public override Vector SpreadAxis => matrix.SpreadAxis;

    /// <summary>A linear hazard must be positive at every tested stress.</summary>
    public override bool HasEdge => matrix.Model.Link == Link.LinearHazard;

    /// <summary>
    /// False if units aged under one stress and failed under another. With the slopes fixed the likelihood is always
    /// concave in (intercept / σ, 1 / σ), so any further peaks and ridges lie along the slopes.
    /// </summary>
    public abstract bool HasOnePeak { get; }

    /// <summary>How many different terms it adds up.</summary>
    public abstract int Terms { get; }

    /// <summary>Beyond this working slope it is not computed.</summary>
    public virtual double Steepest => double.PositiveInfinity;

    /// <summary>The one place that chooses between the closed form and the general one.</summary>
    public static LifeLikelihood Of(ModelMatrix matrix, TestResults results) =>
        matrix.Model is { Family.HasConstantHazard: true, LimitedFailure: false } && results.Layout.HasStages
            ? new ConstantHazardLikelihood(matrix, results)
            : new ExposureLikelihood(matrix, results);

    public override bool HasOnePeakWithin(Box box) =>
        !matrix.Model.LimitedFailure && (HasOnePeak || (matrix.Slopes == 1 && box.Of(1).IsFixed));

    /// <summary>Enough starting points to find the highest maximum, in all but rare cases.</summary>
    public abstract IEnumerable<Vector> Starts();

    /// <summary>A point with the slopes of this one, and an intercept and spread that suit the results.</summary>
    public abstract override Vector StartFrom(Vector point);
}
