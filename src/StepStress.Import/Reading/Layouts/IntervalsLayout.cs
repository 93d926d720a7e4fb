using System.Runtime.InteropServices;
using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>
/// Rows that also give the last inspection passed. As in Minitab and JMP, an open start is a failure by the first
/// inspection, and an open end a survivor. Without such a column, each failure followed the time before it in the file.
/// </summary>
internal sealed class IntervalsLayout(ReadingContext context) : ILayout
{
    public FileLayout Name => FileLayout.Intervals;

    public List<UnitGroup> Read(TimeReader clock, StressReader stresses)
    {
        var times = clock.ReadLives(context.Roles[Role.Time]!);
        var column = context.Roles[Role.After];
        var afters = column is null ? [] : clock.ReadLives(column).Values;
        for (var row = 0; row < afters.Length; row++)
        {
            times.SetAfter(row, afters[row]);
        }

        var groups = new UnitReader(context, clock, times, stresses.Read()).Read();
        if (context.Roles[Role.Unit] is { } unit)
        {
            return RowsLayout.LastOfEach(context, groups, unit, failedSincePrevious: column is null);
        }

        if (column is null)
        {
            TakePreviousTimes(groups);
        }
        else
        {
            SettleOpenStarts(groups, column, afters);
        }

        return groups;
    }

    private void TakePreviousTimes(List<UnitGroup> groups)
    {
        double[] inspections = [.. groups.Select(group => group.Time).Append(0).Distinct().Order()];
        foreach (ref var group in CollectionsMarshal.AsSpan(groups))
        {
            if (group.Failed && double.IsNaN(group.After))
            {
                group.After = inspections[Math.Max(0, Array.BinarySearch(inspections, group.Time) - 1)];
            }
        }

        context.Log.Note($"The inspections were taken to be the file's {inspections.Length - 1:N0} different times, with none between them.");
    }

    /// <summary>A failure without a last inspection is exact in some programs, and in others was found at the first.</summary>
    private void SettleOpenStarts(List<UnitGroup> groups, Column column, double[] afters)
    {
        var open = groups.FindAll(group => group.Failed && double.IsNaN(afters[group.Row]) && double.IsNaN(group.After));
        var layout = context.Settings.Layout;
        if (open.Count == 0 || layout == FileLayout.Rows)
        {
            return;
        }

        var isPair = column.Topic == Topic.Start && !context.Roles.Has(Role.Status);
        var isSure = layout == FileLayout.Intervals || isPair || open.TrueForAll(group => column[group.Row].Bytes.SequenceEqual("*"u8));
        if (!isSure)
        {
            var inspected = groups.FindAll(group => group.After >= 0);
            var inspections = inspected.SelectMany(group => (double[])[group.After, group.Time]).ToHashSet();
            var openTimes = open.Select(group => group.Time).Distinct().ToList();
            var areInspections = openTimes.TrueForAll(inspections.Contains);
            var isEarliest = inspected.Count > 0 && openTimes is [var only] && only <= inspections.Min();
            if (inspections.Contains(0) || !(areInspections || isEarliest))
            {
                return;
            }

            var taken = areInspections && isEarliest ? "found at the first inspection" : "exact";
            context.Log.Warn(
                "layout",
                $"A failure has nothing under {column.Quoted} in {context.NameRows(open.ConvertAll(group => group.Row))}, and was taken as {taken}. Set layout to intervals if it was found at the first inspection, or to rows if its time is exact.",
                "intervals",
                "rows"
            );
            isSure = areInspections && isEarliest;
        }

        foreach (ref var group in CollectionsMarshal.AsSpan(groups))
        {
            if (isSure && group.Failed && double.IsNaN(afters[group.Row]) && double.IsNaN(group.After))
            {
                group.After = 0;
            }
        }
    }
}
