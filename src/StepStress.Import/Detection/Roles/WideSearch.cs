using StepStress.Import.Reading;

namespace StepStress.Import.Detection;

/// <summary>What a wide file has a column for each of.</summary>
internal enum WideBy
{
    None,
    ByStress,
    ByTime,
}

/// <summary>Finds the columns whose headers are themselves stresses, such as 105C, or read-out times, such as 168 h.</summary>
internal static class WideSearch
{
    public static WideBy Run(ReadingContext context)
    {
        var layout = context.Settings.Layout;
        if (layout is FileLayout.Rows or FileLayout.Intervals || context.Roles.IsNamed(Role.Failures))
        {
            return WideBy.None;
        }

        var roles = context.Roles;
        var isWide = layout == FileLayout.Wide;
        var free = roles.Free.ToList();
        var levels = free.FindAll(column => column.Header.Levels.Count > 0 || (isWide && Numbers.Either(column.Header.Text) is not null));
        var points = free.FindAll(column => column.Header.TimePoint is not null && column.Shape is Shape.Number or Shape.Fraction or Shape.Stamp);
        var others = free.Except(levels).Except(points).ToList();
        var hasTime = roles.Has(Role.Time) || others.Exists(column => column.Topic == Topic.Time && column.Shape is Shape.Number or Shape.Clock);
        if (!hasTime && points.Count > 1 && points.Count >= levels.Count)
        {
            return Take(context, points, WideBy.ByTime);
        }

        // Beside a time, a stress or a status, "Vf at 25C" and "Vf at 85C" are measurements.
        var hasOwnRows =
            roles.Has(Role.Stress)
            || others.Exists(column => column.Topic is Topic.Stress || (hasTime && column.Topic is Topic.Status or Topic.Unit));
        var values = levels.FindAll(column => column.Shape != Shape.Text || column.Sample.Exists(cell => cell.HasDigit));
        var areCounts = values.TrueForAll(column => column.Shape == Shape.Fraction || column.HoldsWholeNumbers);
        var differ = values.DistinctBy(column => string.Join(' ', column.Header.Levels)).Count() > 1;
        if (isWide ? values.Count > 0 : differ && (!hasTime || (areCounts && !hasOwnRows)))
        {
            return Take(context, values.FindAll(column => column.Topic != Topic.Status), WideBy.ByStress);
        }

        if (isWide)
        {
            context.Log.Refuse(
                "layout",
                "A wide file has a column for each stress, headed as in 85 °C, and none was found. Change the headers, or leave layout out."
            );
        }

        return WideBy.None;
    }

    private static WideBy Take(ReadingContext context, List<Column> columns, WideBy wide)
    {
        foreach (var column in columns)
        {
            context.Roles.Use(column, $"wide[{context.Roles.Wide.Count}]");
            context.Roles.Wide.Add(column);
        }

        return wide;
    }
}
