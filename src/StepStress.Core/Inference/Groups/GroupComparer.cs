using StepStress.Core.Inference.Checks;
using StepStress.Core.Inference.Estimates;
using StepStress.Core.Inference.Limits;
using StepStress.Core.Inference.Regression;
using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Groups;

/// <summary>Estimates each group's life and its ratio to the first, and tests whether the groups are alike.</summary>
internal sealed class GroupComparer(FitQuestion question, Workers workers)
{
    /// <summary>Groups are not resampled.</summary>
    private readonly IntervalOptions options = question.Options with
    {
        Methods =
        [
            .. question.Options.Methods
                .Where(IntervalMethods.NeedsOnlyLikelihood)
                .DefaultIfEmpty(IntervalMethod.Likelihood),
        ],
    };

    /// <summary>Where nothing can be fitted, each group is only counted.</summary>
    public GroupComparison Without(TestResults[] groups, Func<TestResults, LineEstimates?> estimates) =>
        new(
            [.. groups.Select((group, i) => new GroupFit(question.Groups[i], group, estimates(group), null))],
            Obstacle.NoFreeEstimate,
            Obstacle.NoFreeEstimate
        );

    /// <param name="pooled">The fit that ignores the groups, or its supremum.</param>
    public GroupComparison Compare(LineFit pooled, GroupModel model)
    {
        var groups = new GroupFit[model.Groups.Length];
        for (var i = 0; i < groups.Length; i++)
        {
            var estimates = model.ViewOf(i) is { } view ? EstimatorOf(view).OfUse() : null;
            groups[i] = new(question.Groups[i], model.Groups[i], estimates, RatioToFirst(model, i));
        }

        // If no group was tested at two values of a stress, a slope can explain a difference between groups.
        var choice = pooled.Frame.Model;
        var isConfounded = model.Fit is null
            && Array.TrueForAll(model.Groups, group => new Frame(choice, group).Confounded is not null);
        if (groups.Length == 1 || isConfounded)
        {
            var obstacle = isConfounded ? Obstacle.GroupsFollowStress : Obstacle.TooFewStages;
            return new(groups, obstacle, obstacle);
        }

        var sameLife = Check.Of(model.LogLikelihood, pooled.LogLikelihood, groups.Length - 1);
        return new(groups, sameLife, Parallel(model, choice));
    }

    private static Check Parallel(GroupModel model, ModelChoice choice)
    {
        var separate = new List<(int Group, LineFit? Fit)>();
        foreach (var (i, group) in model.Groups.Index().Where(group => group.Item.Failures > 0))
        {
            // A slope that a group's own test cannot show is left as the groups share it.
            var own = choice;
            while (new Frame(own, group).Confounded is [.., var term])
            {
                own = own.WithKnownSlope(term, model.Fit?.Life.Line.Slopes[term] ?? 0);
            }

            separate.Add((i, LineFit.Of(own, group).Fit ?? LineFit.NearSupremum(own, group)));
        }

        int[] lacking = [.. separate.Where(one => one.Fit is null).Select(one => one.Group)];
        var freedom = separate.Sum(one => one.Fit?.Parameters ?? 0) - model.Parameters;
        return (separate.Count, lacking, freedom) switch
        {
            ( < 2, _, _) => Obstacle.TooFewStages,
            (_, not [], _) => new(null, Obstacle.NoFreeEstimate, lacking),
            (_, _, <= 0) => Obstacle.SpreadIsKnown,
            _ => Check.Of(separate.Sum(one => one.Fit!.LogLikelihood), model.LogLikelihood, freedom),
        };
    }

    private LineEstimator EstimatorOf(LineFit view) => new(view, question.Targets!, options, workers);

    private Estimate? RatioToFirst(GroupModel model, int group)
    {
        if (model.ViewOf(group, 0) is not { } view)
        {
            return null;
        }

        // In that view the first group's intercept comes next after this group's parameters.
        var gradient = group == 0 ? default : Vector.Axis(0) - Vector.Axis(view.Frame.Size);
        return EstimatorOf(view).Of(Quantity.Of(Scale.Log, point => new(gradient.Dot(point), gradient)));
    }
}
