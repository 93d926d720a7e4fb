using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>A row for each period of a unit's history, with its start, stop and stress. The last period gives the unit's result.</summary>
internal sealed class StartStopLayout(ReadingContext context) : ILayout
{
    public FileLayout Name => FileLayout.Rows;

    /// <summary>The histories that the units followed, if the design has none and some unit's stress changes.</summary>
    public List<StressHistory> Histories { get; } = [];

    public List<UnitGroup> Read(TimeReader clock, StressReader stresses)
    {
        var stops = clock.Read(context.Roles[Role.Time]!);
        var starts = clock.Read(context.Roles[Role.Start]!).Values;
        var names = context.Roles[Role.Unit]!.FilledDown();
        var lastRows = Enumerable.Range(0, names.Length).GroupBy(row => names[row]).Select(rows => rows.MaxBy(row => starts[row])).ToHashSet();
        for (var row = 0; row < names.Length; row++)
        {
            // A unit that goes on has not failed, whether or not its row says so.
            var isSilent = context.Roles[Role.Status] is not { } status || Column.IsNothing(status[row]);
            stops.Outcomes[row] = isSilent && !lastRows.Contains(row) ? Outcome.Survived : stops.Outcomes[row];
        }

        var periods = new UnitReader(context, clock, stops, stresses.Read()).Read();
        context.HasOutcomes = context.Roles.Has(Role.Status);
        var units = new List<UnitGroup>();
        var paths = new List<List<Period>>();
        foreach (var own in periods.GroupBy(period => names[period.Row]))
        {
            context.ThrowIfCancelled();
            var inOrder = own.OrderBy(period => starts[period.Row]).ToList();
            var path = PathOf(inOrder, starts, clock);
            paths.Add(path);
            units.Add(inOrder[^1] with { Time = path[^1].End });
        }

        if (context.Test.NeedsStresses && paths.Exists(path => path.Count > 1))
        {
            FindHistories(units, paths);
        }

        return units;
    }

    /// <summary>The unit's time under each stress in turn, from its first start.</summary>
    private List<Period> PathOf(List<UnitGroup> rows, double[] starts, TimeReader clock)
    {
        var path = new List<Period>();
        var start = context.Roles[Role.Start]!;
        var end = 0.0;
        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows[i].Row;
            var length = clock.Between(starts[row], rows[i].Time);
            var overlaps = i > 0 && (starts[row] < rows[i - 1].Time || rows[i - 1].Failed);
            var followsGap = i > 0 && starts[row] > rows[i - 1].Time;
            var startsLate = i == 0 && starts[row] > 0 && start.Shape == Shape.Number && !context.Roles.IsNamed(Role.Start);
            if (!(length >= 0) || overlaps)
            {
                context.Fault(
                    row,
                    start,
                    "A period must start before its own stop, not before the last one's, and not after the unit failed. Correct it, or give each unit its own name."
                );
            }
            else if (followsGap || startsLate)
            {
                context.Log.Warn(
                    "file",
                    $"Some units have no row for a part of the time before their last {start.Quoted}, which was not counted as time on test. Add a row for any time under stress."
                );
            }

            CheckAgainstSteps(rows[i], end, TimeReader.Denoise(end + length));
            end = TimeReader.Denoise(end + length);
            if (path.Count > 0 && path[^1].Stresses == rows[i].Stresses)
            {
                path.RemoveAt(path.Count - 1);
            }

            path.Add(new(end, rows[i].Stresses));
        }

        return path;
    }

    private void CheckAgainstSteps(UnitGroup period, double from, double to)
    {
        if (context.Test.ChangeTimes is not { } changes || period.Stresses is not { } stresses)
        {
            return;
        }

        var steps = Enumerable
            .Range(0, changes.Length + 1)
            .Where(step => (step == 0 || changes[step - 1] < to) && (step == changes.Length || changes[step] > from));
        if (steps.Any(step => !StepPlacer.IsAtLevels(context.Test, stresses, step)))
        {
            context.Fault(
                period.Row,
                context.Roles.Stresses.OfType<Column>().First(),
                "Is not the design's level all through this period. Correct changeTimes and the levels, or leave both out to have the profiles follow from the file."
            );
        }
    }

    /// <summary>A unit that left early joins the history of a longer-lived one, as long as they agree until then.</summary>
    private void FindHistories(List<UnitGroup> units, List<List<Period>> paths)
    {
        const int Compared = 200;
        foreach (var unit in Enumerable.Range(0, units.Count).OrderByDescending(unit => units[unit].Time))
        {
            context.ThrowIfCancelled();
            var history = Histories.Take(Compared).FirstOrDefault(known => known.Includes(paths[unit]));
            if (history is null)
            {
                history = new($"profile {Histories.Count + 1}", paths[unit]);
                Histories.Add(history);
            }

            units[unit] = units[unit] with { Stresses = null, Profile = history.Name };
        }

        context.Log.Note($"The units' periods gave {Histories.Count:N0} {(Histories.Count == 1 ? "profile" : "profiles")}.");
    }
}
