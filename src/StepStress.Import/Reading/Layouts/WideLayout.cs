using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>A column of times for each stress, perhaps each with its statuses beside it.</summary>
internal sealed class WideLayout(ReadingContext context) : ILayout
{
    public FileLayout Name => FileLayout.Wide;

    public List<UnitGroup> Read(TimeReader clock, StressReader stresses)
    {
        var groups = new List<UnitGroup>();
        foreach (var column in context.Roles.Wide)
        {
            var levels = new double[]?[column.Count];
            Array.Fill(levels, stresses.Of(column));
            var reader = new UnitReader(context, clock, clock.Read(column), levels) { SkipsBlanks = true, Status = StatusBeside(column) };
            groups.AddRange(reader.Read());
        }

        if (context.Test.ChangeTimes is not null && context.Settings.Layout is null)
        {
            context.Log.Warn(
                "layout",
                "Each cell was taken as a unit of its own, which left the test at the stress that heads its column. If that is right, set layout to wide.",
                "wide"
            );
        }

        return groups;
    }

    private Column? StatusBeside(Column times)
    {
        var status = context.Roles.Free.FirstOrDefault(column =>
            column.Index == times.Index + 1 && (column.Topic == Topic.Status || StatusSearch.IsStatusLike(column))
        );
        var isShared = times == context.Roles.Wide[^1] && context.Roles.Wide.Count > 1 && context.Roles.Wide[^2].Index == times.Index - 1;
        if (status is null || isShared)
        {
            return null;
        }

        context.Roles.Use(status, $"{context.Roles.UseOf(times)}.status");
        return status;
    }
}
