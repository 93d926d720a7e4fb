using StepStress.Core.Numerics;

namespace StepStress.Core.Likelihood;

/// <summary>
/// Groups that have an intercept each, and share every other parameter. The first group's parameters lie where the
/// pooled model has them, so whatever estimates a life from that model serves this group. The other intercepts follow.
/// </summary>
/// <param name="groups">Each one's own likelihood, in the pooled model's parameters.</param>
internal sealed class GroupedLikelihood(LifeLikelihood pooled, SmoothLikelihood[] groups)
    : LifeLikelihood(pooled.Matrix, pooled.Results)
{
    private readonly JointLikelihood joint = new(
        [.. groups.Select((group, i) => new JointLikelihood.Part(group, PlacesOf(i, pooled.Matrix.Size)))],
        pooled.Matrix.Size + groups.Length - 1,
        pooled.SpreadAxis,
        pooled.Bounds
    );

    public override bool HasOnePeak => pooled.HasOnePeak;

    public override int Terms => pooled.Terms;

    public override double Steepest => pooled.Steepest;

    /// <summary>A start to try before the pooled model's own; and with many rows, the only one.</summary>
    public Vector? PooledMaximum { get; init; }

    /// <summary>Where a group's own parameters lie, if it stands at a place in the list.</summary>
    public static int[] PlacesOf(int group, int size) =>
        [group == 0 ? 0 : size + group - 1, .. Enumerable.Range(1, size - 1)];

    public override Expansion At(Vector point) => joint.At(point);

    public override IEnumerable<Vector> Starts()
    {
        Vector[] known = PooledMaximum is { } maximum ? [maximum] : [];
        var isAmple = known is not [] && Math.Min(Terms, Results.Failures) > 50 * Thin;
        return known.Concat(isAmple ? [] : pooled.Starts()).Select(WithEqualIntercepts);
    }

    public override Vector StartFrom(Vector point) => WithEqualIntercepts(pooled.StartFrom(point));

    private Vector WithEqualIntercepts(Vector point) =>
        new([.. point.ToArray(Matrix.Size), .. Enumerable.Repeat(point[0], groups.Length - 1)]);
}
