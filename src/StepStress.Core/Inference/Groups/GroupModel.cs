using StepStress.Core.Inference.Regression;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Groups;

/// <summary>
/// The fit in which each group has its own intercept. It is made of the groups that have failures: one without has
/// no finite intercept, and adds nothing to the likelihood's supremum.
/// </summary>
public sealed class GroupModel
{
    /// <summary>With more terms than this, a pass over all groups for each limit of each would be slow.</summary>
    private const int ManyTerms = 10_000;

    /// <summary>An error this large in the log-likelihood moves a 95% limit by 1% of its distance.</summary>
    private const double QuadraticError = 0.04;

    private readonly LifeLikelihood pooled;
    private readonly SmoothLikelihood[] exact;
    private readonly int[] failed;
    private readonly MaximumSearch search;
    private readonly SearchResult top;
    private readonly QuadraticLikelihood?[] quadratic;

    /// <param name="pooled">Its frame tells the stresses apart.</param>
    internal GroupModel(LifeLikelihood pooled, Vector? pooledMaximum, TestResults[] groups)
    {
        this.pooled = pooled;
        Groups = groups;
        exact = Array.ConvertAll(groups, SmoothLikelihood (group) => LifeLikelihood.Of(pooled.Matrix, group));
        failed = [.. Enumerable.Range(0, groups.Length).Where(group => groups[group].Failures > 0)];
        var parts = Array.ConvertAll(failed, group => exact[group]);
        var likelihood = new GroupedLikelihood(pooled, parts) { PooledMaximum = pooledMaximum };
        search = MaximumSearch.Thorough(likelihood);
        Fit = search.Fit;
        top = Fit?.Maximum ?? Newton.ToSupremum.Maximize(likelihood, search.Highest.Point);
        quadratic = new QuadraticLikelihood?[groups.Length];
        foreach (var group in Fit is null ? [] : failed)
        {
            quadratic[group] = new(exact[group], PointOf(group, top.Point));
        }
    }

    public TestResults[] Groups { get; }

    /// <summary>Null without a maximum.</summary>
    public LineFit? Fit { get; }

    /// <summary>At the maximum or the supremum; null if the likelihood grows without bound.</summary>
    public double? LogLikelihood => top.IsSettled ? top.Value : null;

    internal int Parameters => Fit?.Parameters ?? top.Expansion.Information.Size;

    /// <summary>Whether the other groups' expansions can stand in for them in finding one group's limits.</summary>
    private bool OthersAreQuadratic => (isQuadratic ??= Fit is not null && pooled.Terms > ManyTerms && IsQuadratic());

    private bool? isQuadratic;

    /// <summary>The fit as one group sees it. Null if that group, or the whole, has no maximum.</summary>
    public LineFit? FitOf(int group) => ViewOf(group) is { HasMaximum: true } view ? view : null;

    /// <summary>The whole fit with these groups first, in this order. It may be a supremum.</summary>
    internal LineFit? ViewOf(params int[] leading)
    {
        int[] members = [.. leading.Union(failed)];
        var size = pooled.Matrix.Size;
        var point = PointOf(members[0], top.Point).ToArray(size + members.Length - 1);
        for (var i = 1; i < members.Length; i++)
        {
            point[size + i - 1] = PointOf(members[i], top.Point)[0];
        }

        GroupedLikelihood With(Func<int, bool> isExact) =>
            new(pooled, Array.ConvertAll(members, group => isExact(group) ? exact[group] : quadratic[group]!));

        var likelihood = With(group => leading.Contains(group) || !OthersAreQuadratic);
        if (Fit is null || members.Length > failed.Length)
        {
            var near = Newton.ToSupremum.Maximize(likelihood, new(point));
            return near.IsSettled && top.IsSettled ? new(likelihood, near) { HasMaximum = false } : null;
        }

        var maximum = With(_ => false).At(new(point));
        foreach (var side in pooled.Bounds.Sides.Where(side => top.Expansion.IsPinned(side.Index)))
        {
            maximum.Pin(side.Index);
        }

        return new(likelihood, new(new(point), maximum, Termination.Converged));
    }

    /// <summary>A group without failures starts from the longest life among the others.</summary>
    private Vector PointOf(int group, Vector whole)
    {
        var size = pooled.Matrix.Size;
        double Intercept(int place) => whole[GroupedLikelihood.PlacesOf(place, size)[0]];
        var own = Array.IndexOf(failed, group);
        var intercept = own >= 0 ? Intercept(own) : Enumerable.Range(0, failed.Length).Max(Intercept);
        return new Vector(whole.ToArray(size)).With(0, intercept);
    }

    /// <summary>Tries the expansions against the rows, two standard errors along each shared parameter.</summary>
    private bool IsQuadratic()
    {
        double ErrorAt(Vector whole) =>
            failed.Sum(group =>
                Math.Abs(
                    exact[group].At(PointOf(group, whole)).Value - quadratic[group]!.At(PointOf(group, whole)).Value
                )
            );

        return Enumerable.Range(1, pooled.Matrix.Size - 1).Select(Vector.Axis).All(axis =>
        {
            var step = 2 / Fit!.ErrorOf(axis) * Fit.Factors.Solve(axis);
            return ErrorAt(top.Point + step) < QuadraticError && ErrorAt(top.Point - step) < QuadraticError;
        });
    }
}
