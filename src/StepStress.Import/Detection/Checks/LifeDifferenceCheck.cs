namespace StepStress.Import.Detection;

/// <summary>Warns of pooled units whose lives differ by an unused column, or from block to block.</summary>
internal static class LifeDifferenceCheck
{
    private const int MostCategories = 20;

    public static void OfColumns(DetectionContext context)
    {
        var (groups, roles) = (context.Groups, context.Roles);
        var samples = context.HasReadouts && roles[Role.Unit] is { } names ? [names] : new List<Column>();
        var columns = roles.Free.Concat(samples).Where(column => MayBeCause(column, context))
            .Take(MostCategories).ToList();
        foreach (var column in roles.IsDeclined(Role.Group) ? [] : columns)
        {
            var cells = column.FilledDown();
            if (Differ(groups, context.Test, index => cells[groups[index].Row], columns.Count))
            {
                var cure =
                    context.Test.TakesGroups ? "To compare them, name it in columns.group" : "Send each kind alone";
                context.Log.Warn(
                    "columns.group",
                    $"Life differs by {column.Quoted} more than chance explains, but the units were pooled. {cure}; "
                        + "for a stress, give stresses; to pool them all the same, set columns.group to null.",
                    column.Name
                );
            }
        }
    }

    /// <summary>
    /// The log-rank test of each category against the rest, stratified by stress, profile and group (Kalbfleisch and
    /// Prentice, 2002, section 1.5). With Bonferroni's bound, about one clean file in 200 is flagged.
    /// </summary>
    public static bool Differ<T>(List<UnitGroup> groups, TestOutline test, Func<int, T> categoryOf, int tests)
        where T : notnull
    {
        var places = new Dictionary<T, int>();
        int PlaceOf(T category) => places.TryAdd(category, places.Count) ? places.Count - 1 : places[category];
        var units = groups.Select((group, index) => (Group: group, Category: PlaceOf(categoryOf(index)))).ToList();
        var (excess, variance) = (new double[places.Count], new double[places.Count]);
        var strata = units.GroupBy(unit =>
            (test.NeedsStresses ? unit.Group.Stresses : null, unit.Group.Profile, unit.Group.Group));
        foreach (var stratum in strata)
        {
            var atRisk = new double[places.Count];
            foreach (var tied in stratum.OrderByDescending(unit => unit.Group.Time).GroupBy(unit => unit.Group.Time))
            {
                var failures = 0.0;
                foreach (var (group, category) in tied)
                {
                    atRisk[category] += group.Count;
                    excess[category] += group.Failed ? group.Count : 0;
                    failures += group.Failed ? group.Count : 0;
                }

                var all = atRisk.Sum();
                for (var i = 0; i < atRisk.Length; i++)
                {
                    var share = atRisk[i] / all;
                    excess[i] -= failures * share;
                    variance[i] += failures * share * (1 - share) * (all - failures) / Math.Max(1, all - 1);
                }
            }
        }

        // The chi-square's tail falls about e-fold for each 2. A variance under 1 is too small for that law.
        var limit = 8 + (2 * Math.Log(tests * (places.Count > 2 ? places.Count : 1)));
        return excess.Zip(variance).Any(one => one.First * one.First > limit * Math.Max(1, one.Second));
    }

    /// <summary>True for a few categories that were known before the test, unlike a finding or a result.</summary>
    private static bool MayBeCause(Column column, DetectionContext context)
    {
        var hasFew = column.Distinct is { Cells.Count: > 1 and <= MostCategories } values
            && (3 * values.Cells.Count <= column.Count || context.HasReadouts || context.Roles.Has(Role.Count));
        var isFinding = column.Header.MentionsFailure || column.Header.Has(HeaderWords.Measured)
            || StatusSearch.IsStatusLike(column);
        if (!hasFew || isFinding || column.Topic is not (Topic.Label or Topic.Unknown or Topic.Unit)
            || column.Shape == Shape.Stamp)
        {
            return false;
        }

        var byValue = context.Groups.GroupBy(group => column.Distinct![group.Row], group => group.Failed);
        var tellsOutcome = context.HasOutcomes && byValue.All(failed => failed.Distinct().Count() == 1);
        return column.Topic == Topic.Label || (!tellsOutcome && !column.IsRunningNumber);
    }
}
