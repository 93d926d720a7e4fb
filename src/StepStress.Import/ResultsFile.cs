using StepStress.Import.Detection;
using StepStress.Import.Reading;

namespace StepStress.Import;

/// <summary>Reads a lab's file. Each block's description is completed, then executed, and the units are checked.</summary>
internal static class ResultsFile
{
    /// <summary>Reads as much as it can. What it cannot read is an error in the log of the results.</summary>
    /// <param name="tables">From <see cref="TableSearch"/>.</param>
    public static FileResults Read(List<Table> tables, TestOutline test, CancellationToken cancellation)
    {
        var results = new FileResults(new(test, cancellation));
        foreach (var table in tables)
        {
            // One decimal separator and one order of dates hold for the whole file.
            var context = new DetectionContext(table, test, cancellation);
            context.Separator ??= results.Blocks.LastOrDefault()?.Separator;
            context.DateOrder ??= results.Blocks.LastOrDefault()?.DateOrder;
            results.Blocks.Add(context);
            context.IsRead = Detect(context, isOneOfSeveral: tables.Count > 1);
            context.Groups = context.IsRead ? BlockReader.Read(context.Reading(results.Pool, context.Log)) : [];
            if (results.Blocks.Sum(block => block.Groups.Count) > TestOutline.MostRows)
            {
                throw Sheet.TooManyRows();
            }
        }

        DropUnusableCauses(results);
        results.Blocks.FindAll(block => block.Groups.Count > 0 && !block.Log.IsFull).ForEach(CheckBlock);
        results.Join();
        if (results.Groups.Count > 0 && results.Blocks[0].IsRead)
        {
            CheckWhole(results);
        }

        return results;
    }

    /// <returns>False if there is nothing to read.</returns>
    private static bool Detect(DetectionContext context, bool isOneOfSeveral)
    {
        if (!RoleSearch.Run(context))
        {
            return false;
        }

        context.Separator ??= DecimalSeparator.Of(context)?.ToString();
        new TimeFormatSearch(context).Run();
        StressSearch.FindFormats(context, isOneOfSeveral);
        if (!context.IsComplete && context.HasReadouts)
        {
            new ReadoutConventions(context).Run();
        }
        else if (!context.IsComplete && !context.Test.HasReadings)
        {
            StatusMeaningSearch.Run(context);
            context.Layout ??= context.Roles[Role.After] is { } after ? OpenIntervals.LayoutOf(context, after) : null;
        }

        return true;
    }

    /// <summary>Causes that nobody asked for must not stand in the way of the fit, so they need to be complete and few.</summary>
    private static void DropUnusableCauses(FileResults results)
    {
        var blocks = results.Blocks;
        var isAsked = blocks.Exists(block => block.Roles.IsNamed(Role.Cause) || block.Settings.FailedCodes is not null);
        if (isAsked || !blocks.Exists(block => block.Roles.Has(Role.Cause)))
        {
            return;
        }

        var failures = blocks.SelectMany(block => block.Groups).Where(group => group.Failed);
        var causes = failures.Select(group => group.Cause).Distinct().Take(TestOutline.MostCauses + 1).ToList();
        var areUsable = causes.Count <= TestOutline.MostCauses && causes.TrueForAll(cause => cause?.Length <= TestOutline.LongestName);
        foreach (var block in areUsable ? [] : blocks)
        {
            block.Log.Note($"The causes were not used: that needs one for every failure, of {TestOutline.MostCauses} at most.");
            block.Roles.Release(Role.Cause);
            block.Groups = block.Groups.ConvertAll(group => group with { Cause = null });
        }
    }

    private static void CheckBlock(DetectionContext context)
    {
        new RowChecks(context).Run();
        if (context.Test.HasReadings)
        {
            return;
        }

        new UnusedColumnChecks(context).Run();
        new NoteRowChecks(context).Run();
        RepeatedUnitCheck.Run(context);
        new TimeChecks(context).Run();
        LifeDifferenceCheck.OfColumns(context);
        if (!context.HasOutcomes)
        {
            context.Log.Note("There is no status column, so every row is a failure.");
        }
    }

    private static void CheckWhole(FileResults results)
    {
        var (blocks, first) = (results.Blocks, results.Blocks[0]);
        if (first.Settings.DesignOverridesFile != true)
        {
            new DesignChecks(results).Run();
        }

        // Two blocks that take a time from the same cell would count its unit twice.
        var places = blocks.Where(block => blocks.Count > 1 && block.Roles.Has(Role.Time) && !block.HasReadouts && !results.Test.HasReadings);
        var cells = places.SelectMany(block =>
            block.Groups.Select(group => (block.Table.Sheet.Name, block.Table.Sheet.PlaceOf(block.Table.Cells.NumberOf(group.Row), block.Roles[Role.Time]!.Index)))
        );
        if (cells.CountBy(cell => cell).FirstOrDefault(cell => cell.Value > 1) is { Value: > 1, Key.Item2: var place })
        {
            results.Log.Refuse("blocks", $"{place} is read by two blocks. Give ranges that do not overlap.");
        }

        // Runs of one table, or its failures and its survivors, are often sorted by life.
        var areSheets = blocks.DistinctBy(block => block.Table.Sheet.Name).Count() == blocks.Count && blocks.Count is > 1 and <= 20;
        var areAlike = !first.Roles.IsDeclined(Role.Group) && !blocks.Exists(block => block.Values.ContainsKey("status"));
        if (areSheets && areAlike && LifeDifferenceCheck.Differ(results.Groups, results.Test, results.BlockOf, tests: 1))
        {
            results.Log.Warn(
                "blocks",
                "Life differs from sheet to sheet more than chance explains, but the units were pooled. Give each "
                    + "block's stress or group in its values; or, to pool them all the same, set columns.group to null."
            );
        }
    }
}
