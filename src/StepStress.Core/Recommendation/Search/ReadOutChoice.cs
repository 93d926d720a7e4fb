using StepStress.Core.Life.Priors;
using StepStress.Core.Protocols;

namespace StepStress.Core.Recommendation.Search;

/// <summary>Picks a few of the allowed read-out times for a layout: one by one, and then by exchanges.</summary>
internal static class ReadOutChoice
{
    /// <summary>More times than this are thinned evenly, since each is tried in every round.</summary>
    private const int MostToTry = 60;

    /// <returns>The problem with those read-outs; null if the layout has more changes than there are to be.</returns>
    public static RecommendationProblem? For(Layout layout, RecommendationProblem problem, PriorPoint[] lives)
    {
        var wanted = problem.InspectionsToChoose!.Value;
        var allowed = problem.Scenario.Inspections!.Until(problem.EndTime)[..^1];
        var changes = layout
            .Stages.Select(one => one.Stage.End)
            .Where(time => time < problem.EndTime)
            .Distinct()
            .ToList();
        if (changes.Count > wanted)
        {
            return null;
        }

        RecommendationProblem With(IEnumerable<double> times) =>
            problem.WithInspections(TimeGrid.Of([.. times.Order()])) with
            {
                InspectionsToChoose = null,
            };

        List<double> chosen = [.. changes];
        void AddBest()
        {
            var open = allowed.Where(time => !chosen.Exists(taken => Math.Abs(taken - time) <= 1e-9 * time)).ToList();

            // Read-outs just after a start or a change matter most, so those are never thinned out.
            var stride = (int)Math.Ceiling((double)open.Count / MostToTry);
            bool FollowsAChange(double time) =>
                changes.Append(0).Any(change => open.Count(other => other > change && other <= time) is > 0 and <= 4);
            double LossWith(double time) =>
                new LayoutLoss(Setting.BeforeTheTest(With([.. chosen, time])), lives).Of(layout);
            chosen.Add(open.Where((time, i) => i % stride == 0 || FollowsAChange(time)).MinBy(LossWith));
        }

        while (chosen.Count < Math.Min(wanted, allowed.Length))
        {
            AddBest();
        }

        // Each early pick was made with fewer read-outs beside it, so it is made again.
        for (var i = changes.Count; i < chosen.Count && wanted <= 20; i++)
        {
            chosen.RemoveAt(changes.Count);
            AddBest();
        }

        return With(chosen);
    }
}
