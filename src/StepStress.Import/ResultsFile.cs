using System.Runtime.InteropServices;
using StepStress.Import.Detection;
using StepStress.Import.Reading;

namespace StepStress.Import;

/// <summary>Reads a lab's file: bytes to a table, the table to units, and then the checks.</summary>
internal static class ResultsFile
{
    /// <exception cref="ImportException">The file is no table, is damaged or is too large.</exception>
    public static Table Open(byte[] file, FileDescription settings, CancellationToken cancellation) =>
        Workbook.IsWorkbook(file) ? WorkbookTable.Open(file, settings, cancellation) : TextTable.Open(file, settings, cancellation);

    /// <summary>Reads as much as it can. What it cannot is in the log of the results, as an error.</summary>
    public static FileResults Read(Table table, FileDescription settings, TestOutline test, CancellationToken cancellation)
    {
        var context = new ReadingContext(table, settings, test, cancellation);
        if (RoleSearch.Run(context) is not { } layout)
        {
            return new(context, [], null);
        }

        context.Numbers = DecimalSeparator.Of(context);
        var clock = new TimeReader(context);
        var stresses = new StressReader(context);
        var groups = layout.Read(clock, stresses);
        foreach (var endless in groups.Where(group => double.IsInfinity(group.Time) || double.IsInfinity(group.After)))
        {
            context.Fault(endless.Row, context.Roles[Role.Time], "Is too large to be a time. Correct it.");
        }

        groups.RemoveAll(group => context.IsFaulty(group.Row) || double.IsNaN(group.Time));
        if (test.ChangeTimes is { } changes)
        {
            new StepPlacer(context, changes).Place(groups);
        }

        SettleCauses(context, groups);
        RefuseUnusedSettings(context, layout);
        if (groups.Count > TestOutline.MostRows)
        {
            throw Sheet.TooManyRows();
        }

        if (groups.Count > 0 && !context.Log.IsFull)
        {
            new UnusedColumnChecks(context, groups, layout).Run();
            new RowChecks(context, groups, layout).Run();
            new NoteRowChecks(context, groups).Run();
            new RepeatedUnitCheck(context, groups, layout).Run();
            new TimeChecks(context, groups, layout, clock.Unit).Run();
        }

        if (!context.HasOutcomes)
        {
            context.Log.Note("There is no status column, so every row is a failure.");
        }

        return new(context, groups, layout) { TimeUnit = clock.Unit, StressUnit = stresses.Unit };
    }

    /// <summary>Causes that nobody asked for must not stand in the way of the fit, so they are dropped unless they are complete and few.</summary>
    private static void SettleCauses(ReadingContext context, List<UnitGroup> groups)
    {
        var isAsked =
            context.Roles.IsNamed(Role.Cause)
            || (context.Settings.FailedCodes is not null && context.Test.TakesCauses && !context.Roles.IsDeclined(Role.Cause));
        if (isAsked || (!context.Roles.Has(Role.Cause) && !groups.Exists(group => group.Cause is not null)))
        {
            return;
        }

        var causes = groups.Where(group => group.Failed).Select(group => group.Cause).Distinct().Take(TestOutline.MostCauses + 1).ToList();
        var areUsable = causes.Count <= TestOutline.MostCauses && causes.TrueForAll(cause => cause is not null && cause.Length <= TestOutline.LongestName);
        if (areUsable && context.Test.TakesCauses && !context.Roles.IsDeclined(Role.Cause))
        {
            return;
        }

        if (!areUsable)
        {
            context.Log.Note($"The causes were not used, since that needs one for every failure, and at most {TestOutline.MostCauses} short names.");
        }

        context.Roles.Release(Role.Cause);
        foreach (ref var group in CollectionsMarshal.AsSpan(groups))
        {
            group.Cause = null;
        }
    }

    private static void RefuseUnusedSettings(ReadingContext context, ILayout layout)
    {
        Role[] ofUnits = [Role.Status, Role.Count, Role.Cause, Role.Unit, Role.SurvivorTime];
        Role[] ofReadouts = [Role.Passed, Role.Removed];
        var isReadouts = layout is ReadoutsLayout;
        foreach (var role in (isReadouts ? ofUnits : ofReadouts).Where(context.Roles.IsNamed))
        {
            context.Log.Refuse(
                ColumnRoles.Path(role),
                $"Applies only to {(isReadouts ? "a file with a row for each unit, and this is a read-out table" : "a read-out table")}. Leave it out."
            );
        }

        var numbers = context.Table.Log.Skipped.Select(skipped => skipped.Row).ToHashSet();
        var areAllListed = context.Table.Log.SkippedCount <= ImportLog.MostListed;
        var missing = context.Settings.SkipRows?.FirstOrDefault(row => !numbers.Contains(row));
        if (areAllListed && missing > 0)
        {
            context.Log.Refuse(
                "skipRows",
                $"Row {missing} is empty, the header, or past the end of the file. Give the rows' numbers as a spreadsheet shows them."
            );
        }
    }
}
