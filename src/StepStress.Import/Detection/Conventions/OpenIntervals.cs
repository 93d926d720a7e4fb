using StepStress.Import.Reading;

namespace StepStress.Import.Detection;

/// <summary>A blank last inspection means an exact time in some programs, and in others the start.</summary>
internal static class OpenIntervals
{
    /// <summary>The layout <c>intervals</c> says the second, and <c>rows</c> the first.</summary>
    public static FileLayout LayoutOf(DetectionContext context, Column after)
    {
        var isPair = after.Topic == Topic.Start && !context.Roles.Has(Role.Status);
        if (isPair || after.Rows().All(row => after[row].HasDigit || after[row].Bytes.SequenceEqual("*"u8)))
        {
            return FileLayout.Intervals;
        }

        var groups = BlockReader.Read(context.Trial());
        var open = groups.FindAll(group => group is { Failed: true, After: double.NaN } && !after[group.Row].HasDigit);
        var inspected = groups.FindAll(group => group.After >= 0);
        var inspections = inspected.SelectMany(group => (double[])[group.After, group.Time]).ToHashSet();
        var times = open.Select(group => group.Time).Distinct().ToList();
        var areInspections = times.TrueForAll(inspections.Contains);
        var isEarliest = inspected.Count > 0 && times is [var only] && only <= inspections.Min();
        if (open.Count == 0 || inspections.Contains(0) || !(areInspections || isEarliest))
        {
            return FileLayout.Rows;
        }

        context.Log.Warn(
            "layout",
            $"A failure has nothing under {after.Quoted} in "
                + $"{context.Table.Cells.NameRows(open.ConvertAll(group => group.Row))}, "
                + $"and was taken as {(areInspections && isEarliest ? "found at the first inspection" : "exact")}. Set "
                + "layout to intervals if it was found at the first inspection, or to rows if its time is exact.",
            "intervals",
            "rows"
        );
        return areInspections && isEarliest ? FileLayout.Intervals : FileLayout.Rows;
    }
}
