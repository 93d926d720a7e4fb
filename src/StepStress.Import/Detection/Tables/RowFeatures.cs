using System.Text;

namespace StepStress.Import.Detection;

/// <summary>What a row's cells show it to be, whatever rows came before it.</summary>
internal sealed class RowFeatures(Sheet sheet, HeaderRow header)
{
    private readonly int[] timeColumns = header.HasTime ? header.TimeColumns : [.. Enumerable.Range(0, header.Headers.Length)];

    public bool IsLikeResult(int row)
    {
        var statusColumn = Array.FindIndex(header.Headers, title => title.Topic == Topic.Status);
        return statusColumn >= 0 && row < header.Row && header.HasTimeIn(row)
            && StatusWords.OutcomeOf(sheet[row, statusColumn]) != Outcome.Unknown;
    }

    /// <summary>A # may as well begin a unit's number or a spreadsheet's error.</summary>
    public bool IsComment(int row)
    {
        var first = sheet[row, 0];
        if (!first.Bytes.StartsWith("#"u8) && !first.Bytes.StartsWith("//"u8))
        {
            return false;
        }

        var text = first.ToString();
        var isTooWide = text.Length > 1 && text.All(letter => letter == '#') && sheet.WidthOf(row) > 1;
        var isNamedError = text.Length > 2 && text[^1] is '!' or '?' && !text.Contains(' ');
        var isError = text == "#N/A" || isTooWide || isNamedError;
        var isUnitNumber = !timeColumns.Contains(0) && text[1..].Trim().All(char.IsAsciiDigit) && first.HasDigit;
        return !isError && !isUnitNumber;
    }

    /// <summary>True also for a time that is mistyped, which must be reported and not skipped.</summary>
    public bool HasTime(int row)
    {
        foreach (var column in timeColumns)
        {
            var cell = sheet[row, column];
            if (cell.Kind != CellKind.Text || Numbers.WithPoint.Read(cell) is not null || (cell.HasDigit && LooksLikeTime(cell, row)))
            {
                return true;
            }
        }

        return false;
    }

    public bool RepeatsHeader(int row)
    {
        bool IsSameAs(int original) =>
            original >= 0
            && Enumerable
                .Range(0, Math.Max(sheet.WidthOf(row), sheet.WidthOf(original)))
                .All(column =>
                    Ascii.EqualsIgnoreCase(sheet[row, column].Bytes, sheet[original, column].Bytes)
                    || sheet[row, column].Equals(sheet[original, column])
                );
        return IsSameAs(header.Row) || IsSameAs(header.LastRow);
    }

    /// <summary>A survivor's row may have no time, and a failure's row without one is a fault.</summary>
    public bool IsUnitWithoutTime(int row)
    {
        var filled = Enumerable.Range(0, header.Headers.Length).Where(column => !sheet[row, column].IsEmpty).ToList();
        if (header.Headers.Length == 1)
        {
            // In a bare list of times, one stray word may stand for a unit.
            var text = sheet.TextOf(row);
            var isOneWord = Words.Of(text).Length <= 2 && !text.Contains(' ');
            return isOneWord && StressText.InLabel(text).Count == 0
                && StatusWords.OutcomeOf(sheet[row, 0]) == Outcome.Unknown;
        }

        return filled.Exists(column => TellsOfUnit(row, column, isAlone: filled.Count == 1));
    }

    private static string Letters(Cell cell) => string.Concat(cell.ToString().Where(letter => !char.IsAsciiDigit(letter)));

    private bool LooksLikeTime(Cell cell, int row)
    {
        var isAlone = sheet.FilledCells(row).Count() == 1;
        if (!isAlone && char.IsAsciiDigit((char)cell.Bytes[0]))
        {
            return !RepeatsHeader(row);
        }

        var text = cell.ToString();
        return cell.ShapeOf() switch
        {
            Shape.Stress => header.Headers.Length == 1 && TimeText.Either(text) is not null,
            Shape.Text => !text.Contains(' ') && text.Count(char.IsLetter) < text.Count(char.IsAsciiDigit),
            _ => true,
        };
    }

    private bool TellsOfUnit(int row, int column, bool isAlone)
    {
        var cell = sheet[row, column];
        var topic = header.Headers[column].Topic;
        if (cell.Kind == CellKind.Error || cell.Bytes.StartsWith("#"u8))
        {
            return header.Headers[column].Text != "";
        }

        if (topic == Topic.Unit || (column == 0 && topic is Topic.Unknown or Topic.Label && cell.HasDigit))
        {
            return IsLikeOtherIds(cell, column)
                || (!isAlone && StatusWords.OutcomeOf(sheet[row, column]) != Outcome.Unknown);
        }

        if (isAlone)
        {
            // A stress alone heads a group if the rows after it leave the stress blank.
            var isRepeated = row + 1 == sheet.RowCount || !sheet[row + 1, column].IsEmpty;
            var isStress = topic == Topic.Stress && Numbers.Either(cell) is not null && isRepeated;
            return isStress || (
                topic is Topic.Status or Topic.Failure or Topic.Survival && cell.Bytes.Length < 20
                    && StatusWords.IsStatus(cell)
            );
        }

        return topic switch
        {
            Topic.Stress or Topic.Count or Topic.PossibleCount or Topic.Tested or Topic.Step =>
                cell.ShapeOf() is Shape.Number or Shape.Stress,
            Topic.Status or Topic.Failure or Topic.Survival =>
                StatusWords.IsStatus(cell) || cell.ShapeOf() is Shape.Number or Shape.Fraction,
            Topic.Unknown or Topic.Cause or Topic.Time => header.Headers[column].Text != ""
                && cell.Bytes.Length < 20
                && StatusWords.OutcomeOf(sheet[row, column]) != Outcome.Unknown,
            _ => false,
        };
    }

    /// <summary>Tells "U9" from "Chamber 2" by the rows that have a time.</summary>
    private bool IsLikeOtherIds(Cell cell, int column)
    {
        if (cell.HasDigit && !cell.Bytes.Contains((byte)' ') || cell.Kind == CellKind.Number)
        {
            return true;
        }

        var letters = Letters(cell);
        var ids = header.TopRows.Where(HasTime).Select(row => sheet[row, column]).ToList();
        if (cell.HasDigit)
        {
            return ids.Count == 0 || ids.Exists(id => Letters(id) == letters);
        }

        return ids.Count > 0 && ids.TrueForAll(id => !id.HasDigit) && ids.Exists(id => Words.Of(id.ToString()).Length == Words.Of(letters).Length);
    }
}
