using StepStress.Import.Reading;

namespace StepStress.Import.Detection;

/// <summary>Settles the unit that a file's times are written in, and says where it does not go with the design's.</summary>
internal sealed class FileTimeUnit(ReadingContext context, Column time, bool hasStamps)
{
    private bool HasClockTimes => hasStamps || time.Shape == Shape.Clock;

    /// <summary>Null if the file names none.</summary>
    public TimeUnit? Find()
    {
        if (HasClockTimes)
        {
            return TimeUnit.Hours;
        }

        if (!context.Roles.Has(Role.Time) && time.Header.TimePoint is { } point)
        {
            return TimeText.Either(point)?.Unit;
        }

        var inColumn = context.Roles[Role.TimeUnit]?.Distinct?.Texts.Select(TimeUnit.Of) ?? [];
        var inCells = time
            .Sample.Where(cell => cell.HasText && !cell.Bytes.EndsWith("S"u8))
            .Select(cell => TimeText.Either(cell.ToString())?.Unit);
        var units = inColumn.Concat(inCells).OfType<TimeUnit>().Where(unit => unit.Base is not null).Distinct().ToList();
        var hasNoCommonUnit = time.Header.TimeUnit is null && units.Count > 1 && !context.Roles.Has(Role.TimeUnit);
        if (hasNoCommonUnit && time.Sample.Exists(cell => Numbers.Either(cell) is not null))
        {
            context.Log.Warn(
                "file",
                $"Some times under {time.Quoted} have no unit, and others have different ones. Put the unit of the bare numbers in the header."
            );
        }

        var mixed = units.Count > 1 && units[0].IsClock ? TimeUnit.Hours : units.FirstOrDefault();
        var beside = (context.Roles[Role.After] ?? context.Roles[Role.Start])?.Header.TimeUnit;
        return time.Header.TimeUnit ?? mixed ?? beside ?? context.Table.Facts.TimeUnit;
    }

    /// <param name="fileUnit">As found.</param>
    /// <param name="used">The unit of the answer.</param>
    public void Report(TimeUnit? fileUnit, TimeUnit? used)
    {
        WarnOfOtherUnits(fileUnit ?? used);
        var label = context.Test.TimeUnit;
        var wanted = TimeUnit.Of(label);
        var labels = time.Sample.Where(cell => cell.IsLabelled && TimeText.Either(cell.ToString()) is null);
        var inFormat = labels.Select(cell => string.Concat(cell.ToString().Where(char.IsLetter))).FirstOrDefault();
        var unknown = fileUnit is null && wanted is not null ? time.Header.UnknownUnit ?? inFormat : null;
        var isOtherKind = fileUnit?.Base is not null && wanted?.Base is not null && !fileUnit.ConvertsTo(wanted);
        if (isOtherKind || (HasClockTimes && label is not null && wanted is null))
        {
            context.Log.Warn(
                "timeUnit",
                $"The times under {time.Quoted} are in {fileUnit!.Name}, which cannot be converted to {Phrase.Quote(label!)}, so they were left as they are. Set timeUnit to {fileUnit.Name}, or name another column in columns.time.",
                fileUnit.Name
            );
        }
        else if (unknown is not null && !unknown.Equals(label, StringComparison.OrdinalIgnoreCase))
        {
            context.Log.Warn(
                "timeUnit",
                $"The unit {Phrase.Quote(unknown)} of {time.Quoted} is not a known one, so the times were taken as {label}. Set timeUnit to the file's unit.",
                unknown
            );
        }
        else if (fileUnit is not null && used is not null && fileUnit != used)
        {
            context.Log.Note($"The times were converted from {(fileUnit.Base is null ? "multiples of " : "")}{fileUnit.Name} to {used.Name}.");
        }
    }

    /// <summary>One unit holds for the whole column, though a heading may give its own rows another.</summary>
    private void WarnOfOtherUnits(TimeUnit? taken)
    {
        if (HasClockTimes || context.Roles.Has(Role.TimeUnit))
        {
            return;
        }

        // The header's own unit overrules the titles above it.
        var table = context.Table;
        var firstConsidered = time.Header.TimeUnit is null ? 0 : table.HeaderNumber;
        foreach (var note in table.NoteRows.Where(note => note.Number > firstConsidered && note.Position < table.Count))
        {
            var mentioned = TitleFacts.TimeUnitsIn(note.Text).ToList();
            taken ??= mentioned.FirstOrDefault();
            if (mentioned.Count > 0 && !mentioned.Contains(taken!) && !SummaryLabels.IsStatistic(note.Text))
            {
                context.WarnOfNoteRow(
                    note,
                    $"says {Phrase.Quote(note.Text)}, but all times were taken as {taken!.Name}. Give each time its unit, in the cell or in a column, and take it out of that row; or, if they are right, name the row in skipRows."
                );
            }
        }
    }
}
