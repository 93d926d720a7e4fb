using StepStress.Core.Numerics;

namespace StepStress.Core.Likelihood;

/// <summary>
/// All that the maximizer and the likelihood limits need of a model. Its working parameters should be centred and
/// scaled, so that a change of 1 is a large but sensible one. For one thread at a time.
/// </summary>
public abstract class SmoothLikelihood
{
    public virtual Box Bounds => Box.Unbounded;

    /// <summary>The direction of the log of a scale such as σ, in which steps stay short; zeros if none.</summary>
    public virtual Vector SpreadAxis => default;

    /// <summary>True if it drops to 0 at a border that the bounds do not describe. A limit may lie on it.</summary>
    public virtual bool HasEdge => false;

    /// <summary>A new expansion, which the caller may change; or <see cref="Expansion.Impossible"/>.</summary>
    public abstract Expansion At(Vector point);

    /// <summary>True if it is known to have no more than one local maximum within a box.</summary>
    public virtual bool HasOnePeakWithin(Box box) => false;

    /// <summary>A good start for a search that keeps the bounded parameters of a point.</summary>
    public virtual Vector StartFrom(Vector point) => point;
}
