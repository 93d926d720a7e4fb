namespace StepStress.Import.Detection;

/// <summary>Joins a header with the row above or below it that completes it.</summary>
internal sealed class TwoRowHeader(Sheet sheet, HeaderRow main)
{
    /// <summary>Adds what a row of units below, or a row of group titles above, says of each column.</summary>
    public HeaderRow Join(FileDescription settings)
    {
        if (main.Row < 0)
        {
            return main;
        }

        var above = TitlesAbove();
        var below = main.Row + 1 < sheet.RowCount && (sheet.IsUnits(main.Row + 1) || GoesOnBelow()) ? main.Row + 1 : main.Row;
        if (above is null && below == main.Row)
        {
            return main;
        }

        var headers = new Header[Math.Max(main.Headers.Length, above?.Length ?? 0)];
        for (var column = 0; column < headers.Length; column++)
        {
            var own = sheet[main.Row, column].ToString();
            var titled = $"{above?.ElementAtOrDefault(column)} {own}".Trim();
            var isUnique = own != "" && main.Headers.Count(header => header.Text == own) == 1;
            var lower = below == main.Row ? "" : sheet[below, column].ToString().Trim('(', ')', '[', ']');
            headers[column] = new(isUnique ? own : titled, TopRowKinds.IsUnit(lower) ? $"{titled} ({lower})" : $"{titled} {lower}".Trim());
        }

        return new(sheet, main.Row, headers, settings) { LastRow = below };
    }

    /// <summary>True if the next row holds the second halves of headers, as "Failed" under "Qty".</summary>
    private bool GoesOnBelow()
    {
        var texts = sheet.FilledCells(main.Row + 1).Select(cell => cell.ToString()).ToList();
        var isAdjacent = !sheet.FollowsGap(main.Row + 1);
        var topics = texts.Where(text => !TopRowKinds.IsUnit(text)).Select(text => new Header(text).Topic).ToList();
        var isUnitWithoutTime = main.TimeColumns.All(column => sheet[main.Row + 1, column].IsEmpty);
        return isAdjacent
            && !isUnitWithoutTime
            && texts.Count > 1
            && !texts.Exists(text => text.Any(char.IsAsciiDigit))
            && !topics.Contains(Topic.Unknown)
            && main.TimeColumns.All(column => StatusWords.OutcomeOf(sheet[main.Row + 1, column]) != Outcome.Survived);
    }

    /// <summary>The row above, with each title spread to the right as a merged cell is, if the header needs it to tell its columns apart.</summary>
    private string[]? TitlesAbove()
    {
        if (main.Row == 0 || sheet.FollowsGap(main.Row) || sheet.IsMinitabNames(main.Row - 1) || sheet.IsTitle(main.Row - 1))
        {
            return null;
        }

        string[] titles = [.. Enumerable.Range(0, main.Headers.Length).Select(column => sheet[main.Row - 1, column].ToString())];
        var filled = titles.Count(title => title != "");
        var names = main.Headers.Select(header => header.Text).Where(text => text != "");
        var repeats = names.CountBy(name => name).Where(name => name.Value > 1).Select(name => name.Key).ToHashSet();
        var fillsBlank = main.Headers.Zip(titles).Any(pair => pair.First.Text == "" && pair.Second != "");
        var isFirstHalf = filled == main.Headers.Length && titles.All(title => new Header(title).Topic != Topic.Unknown);
        if (filled < 2 || !(repeats.Count > 0 || fillsBlank || isFirstHalf))
        {
            return null;
        }

        for (var column = 1; column < titles.Length; column++)
        {
            if (titles[column] == "" && repeats.Contains(main.Headers[column].Text))
            {
                titles[column] = titles[column - 1];
            }
        }

        return titles;
    }
}
