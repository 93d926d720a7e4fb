using System.Runtime.InteropServices;
using StepStress.Api.Fits;
using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;
using StepStress.Api.Uploads.Doubts;
using StepStress.Api.Uploads.Formats;
using StepStress.Api.Uploads.Layouts;
using StepStress.Api.Uploads.Readers;
using StepStress.Api.Uploads.Roles;
using StepStress.Api.Uploads.Tables;

namespace StepStress.Api.Uploads;

/// <summary>Reads a lab's file: format to table, table to roles and layout, layout to units, and then what is left in doubt.</summary>
internal static class ResultsFile
{
    /// <summary>The rules for the settings, and for how they go with the test.</summary>
    public static void Check(IReadingSettings settings, TestOutline test, byte[] file, Faults faults)
    {
        CheckSettings(settings, file, faults);
        faults.Require(
            settings.Columns?.Stresses is not { } headers || (test.ListsStresses && headers.Length == test.Stresses.Length && test.Profiles is null),
            "columns.stresses",
            "Must have one header for each of stresses, in a test without profiles. For stress, use columns.stress."
        );
        faults.Require(
            settings.TimeOrigin != TimeOrigin.Step || test.ChangeTimes is not null,
            "timeOrigin",
            "Can be step only in a step-stress test, which has changeTimes."
        );
    }

    public static void CheckSettings(IReadingSettings settings, byte[] file, Faults faults)
    {
        faults.Require(settings.DecimalSeparator is null or "." or ",", "decimalSeparator", "Must be \".\" or \",\".");
        faults.Require(settings.FailedCode?.Trim() != "", "failedCode", "Must be the text that marks a failure. Leave it out to have it found.");
        faults.Require(settings.FailedCode is null || settings.FailedCodes is null, "failedCodes", "Cannot stand beside failedCode. Keep one.");
        faults.Require(
            settings.FailedCodes is null
                || (settings.FailedCodes.Length is >= 1 and <= FitRequest.MostCauses && !settings.FailedCodes.Any(string.IsNullOrWhiteSpace)),
            "failedCodes",
            $"Must be 1 to {FitRequest.MostCauses} texts that mark a failure."
        );
        faults.Require(
            settings.Columns is not { Time: null },
            "columns.time",
            "Cannot be null, since every row needs a time. Name its header, or leave it out."
        );
        faults.Require(
            settings.Columns?.Ignored is not { Length: > Sheet.MostColumns },
            "columns.ignored",
            $"Must have at most {Sheet.MostColumns:N0} headers."
        );
        faults.Require(
            settings.SkipRows is null || (settings.SkipRows.Length <= ReadingLog.MostListed && settings.SkipRows.All(row => row >= 1)),
            "skipRows",
            $"Must be up to {ReadingLog.MostListed:N0} numbers of rows, from 1."
        );
        faults.OnlyIf(Workbook.IsWorkbook(file), settings.Sheet, "sheet", "to a workbook");
    }

    /// <exception cref="ProblemException">The file is no table, is damaged or is too large.</exception>
    public static Table Open(byte[] file, IReadingSettings settings, CancellationToken cancellation) =>
        Workbook.IsWorkbook(file) ? WorkbookTable.Open(file, settings, cancellation) : TextTable.Open(file, settings, cancellation);

    /// <summary>Reads as much as it can. What it cannot is in the log of the results, whose <see cref="ReadingLog.ThrowIfRefused"/> makes it a 400.</summary>
    public static FileResults Read(Table table, IReadingSettings settings, TestOutline test, CancellationToken cancellation)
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
        if (groups.Count > FitRequest.MostRows)
        {
            throw Sheet.TooManyRows();
        }

        if (groups.Count > 0 && !context.Log.IsFull)
        {
            new UnusedColumnDoubts(context, groups, layout).Raise();
            new RowDoubts(context, groups, layout).Raise();
            new AsideDoubts(context, groups).Raise();
            new RepeatedUnitDoubt(context, groups, layout).Raise();
            new TimeDoubts(context, groups, layout, clock.Unit).Raise();
        }

        if (!context.TellsFates)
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

        var causes = groups.Where(group => group.Failed).Select(group => group.Cause).Distinct().Take(FitRequest.MostCauses + 1).ToList();
        var areUsable = causes.Count <= FitRequest.MostCauses && causes.TrueForAll(cause => cause is not null && ProfileRules.IsLabel(cause));
        if (areUsable && context.Test.TakesCauses && !context.Roles.IsDeclined(Role.Cause))
        {
            return;
        }

        if (!areUsable)
        {
            context.Log.Note($"The causes were not used, since that needs one for every failure, and at most {FitRequest.MostCauses} short names.");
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
        var areAllListed = context.Table.Log.SkippedCount <= ReadingLog.MostListed;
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
