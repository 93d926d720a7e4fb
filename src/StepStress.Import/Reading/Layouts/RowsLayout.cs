using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>A row for each unit, or for each group of units with one time.</summary>
internal sealed class RowsLayout(ReadingContext context) : ILayout
{
    public FileLayout Name { get; private set; } = FileLayout.Rows;

    public List<UnitGroup> Read(TimeReader clock, StressReader stresses)
    {
        var times = clock.ReadLives(context.Roles[Role.Time]!);
        Name = times.Afters is null ? FileLayout.Rows : FileLayout.Intervals;
        var groups = new UnitReader(context, clock, times, stresses.Read()).Read();
        return context.Roles[Role.Unit] is { } unit ? LastOfEach(context, groups, unit, failedSincePrevious: false) : groups;
    }

    /// <summary>In a log that lists a unit at each visit, its first failure or else its last row counts.</summary>
    public static List<UnitGroup> LastOfEach(ReadingContext context, List<UnitGroup> groups, Column unit, bool failedSincePrevious)
    {
        var names = unit.FilledDown();
        var kept = new List<UnitGroup>();
        foreach (var visits in groups.GroupBy(group => (names[group.Row], context.Test.NeedsStresses ? group.Stresses : null)))
        {
            context.ThrowIfCancelled();
            var inOrder = visits.OrderBy(visit => visit.Time).ThenByDescending(visit => visit.Failed).ToList();
            var place = inOrder.FindIndex(visit => visit.Failed) is >= 0 and var failure ? failure : inOrder.Count - 1;
            var last = inOrder[place];
            if (inOrder.Skip(place + 1).FirstOrDefault(visit => !visit.Failed && visit.Time > last.Time) is { Count: > 0 } revived)
            {
                context.Fault(
                    revived.Row,
                    unit,
                    $"This unit failed earlier, in row {context.Table.NumberOf(last.Row)}. Give a repaired or replaced unit its own name."
                );
            }

            if (last.Failed && failedSincePrevious)
            {
                last.After = place == 0 ? 0 : inOrder[place - 1].Time;
            }

            inOrder.RemoveAt(place);
            inOrder.ForEach(visit =>
                context.Log.Skip(context.Table.NumberOf(visit.Row), $"Row {context.Table.NumberOf(last.Row)} gives this unit's result.")
            );
            kept.Add(last);
        }

        return kept;
    }
}
