using StepStress.Api.Fits;
using StepStress.Api.Pipeline;
using StepStress.Import;
using StepStress.Import.Formats;

namespace StepStress.Api.Uploads;

/// <summary>Joins the file reader to the API: its rules become faults, and its results requests.</summary>
internal static class UploadedFile
{
    /// <summary>The rules for the settings, and for how they go with the test.</summary>
    public static void Check(FileDescription settings, TestOutline test, byte[] file, Faults faults)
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

    public static void CheckSettings(FileDescription settings, byte[] file, Faults faults)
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
            settings.SkipRows is null || (settings.SkipRows.Length <= ImportLog.MostListed && settings.SkipRows.All(row => row >= 1)),
            "skipRows",
            $"Must be up to {ImportLog.MostListed:N0} numbers of rows, from 1."
        );
        faults.OnlyIf(Workbook.IsWorkbook(file), settings.Sheet, "sheet", "to a workbook");
    }

    /// <exception cref="ProblemException">The description is not valid, or the file cannot be read under it.</exception>
    public static FileResults Read(FileDescription settings, TestOutline test, byte[] file, CancellationToken cancellation)
    {
        var faults = new Faults();
        Check(settings, test, file, faults);
        faults.ThrowIfAny();
        var results = Guard(() => ResultsFile.Read(ResultsFile.Open(file, settings, cancellation), settings, test, cancellation));
        results.ThrowIfRefused();
        return results;
    }

    /// <summary>Turns the reader's exception into a 400 or a 413.</summary>
    public static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ImportException failure)
        {
            throw failure.IsTooLarge
                ? new ProblemException(StatusCodes.Status413PayloadTooLarge, failure.Message)
                : Faults.At("file", failure.Message);
        }
    }

    public static void ThrowIfRefused(this FileResults results)
    {
        var faults = new Faults();
        results.Log.Errors.ForEach(error => faults.Add(error.Field, error.Question));
        faults.ThrowIfAny();
    }

    /// <summary>The first rows, or all, as a fit request has them.</summary>
    public static ObservationRequest[] ToObservations(this FileResults results, int most = int.MaxValue)
    {
        var test = results.Test;
        var observations = new ObservationRequest[Math.Min(most, results.Groups.Count)];
        var hasCounts = results.Roles.Has(Role.Count) || results.Layout is FileLayout.Readouts or FileLayout.CumulativeReadouts;
        for (var i = 0; i < observations.Length; i++)
        {
            var group = results.Groups[i];
            var stresses = test.NeedsStresses && group.Stresses?.Contains(double.NaN) == false ? group.Stresses : null;
            observations[i] = new()
            {
                Time = group.Time,
                Status = group.Failed ? UnitStatus.Failed : UnitStatus.Censored,
                Count = hasCounts ? group.Count : null,
                After = double.IsNaN(group.After) ? null : group.After,
                Stress = test.ListsStresses ? null : stresses?[0],
                Stresses = test.ListsStresses ? stresses : null,
                Profile = group.Profile,
                Cause = group.Cause,
            };
        }

        return observations;
    }

    public static Reading Describe(this FileResults results)
    {
        var (log, table, test) = (results.Log, results.Table, results.Test);
        var failed = results.Groups.Sum(group => group.Failed ? group.Count : 0L);
        var censored = results.Groups.Sum(group => group.Failed ? 0L : group.Count);
        var more = $"{log.SkippedCount:N0} rows were skipped, of which the first {log.Skipped.Count:N0} are listed.";
        var isDesignsUnit = results.TimeUnit == Import.Values.TimeUnit.Of(test.TimeUnit);
        return new(
            results.Roles.Describe(),
            [.. results.Roles.Unused.Select(column => column.Name)],
            results.FailedCode,
            results.Layout is null ? 0 : table.Count - (log.SkippedCount - table.Log.SkippedCount),
            failed,
            censored,
            table.HeaderNumber,
            log.SkippedCount > log.Skipped.Count ? [.. log.Notes, more] : [.. log.Notes],
            results.Layout ?? FileLayout.Rows,
            isDesignsUnit ? test.TimeUnit : results.TimeUnit?.Name ?? test.TimeUnit,
            Math.Max(0, (test.Units ?? 0) - failed - censored),
            [.. log.Skipped.OrderBy(skipped => skipped.Row)],
            [.. log.Warnings]
        );
    }
}
