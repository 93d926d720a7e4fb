namespace StepStress.Import.Detection;

/// <summary>Parts the rows under a header into results and the rest. Each row that is left out is listed with its reason.</summary>
internal sealed class RowClassifier(Sheet sheet, HeaderRow header, FileDescription settings, ImportLog log)
{
    private readonly SummaryLabels summaries = new(sheet, header);
    private readonly HashSet<int> named = [.. settings.SkipRows ?? []];
    private readonly RowFeatures features = new(sheet, header);
    private bool followsSummary;
    private bool inOtherTable;

    public List<int> Results { get; } = new(sheet.RowCount);

    /// <summary>Titles and notes, each with how many results come before it.</summary>
    public List<NoteRow> NoteRows { get; } = [];

    public void Sort(CancellationToken cancellation)
    {
        for (var row = 0; row < header.Row; row++)
        {
            AddNoteRow(row, "It stands above the header.");
        }

        if (header.LastRow > header.Row)
        {
            log.Skip(sheet.NumberOf(header.LastRow), "It is the second row of the header, such as the columns' units.");
        }

        for (var row = header.LastRow + 1; row < sheet.RowCount; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            Sort(row);
        }

        var footers = new UnlabelledFooters(sheet, header, Results).Find();
        footers.ForEach(row => log.Skip(sheet.NumberOf(row), "It stands under the results, with their mean or sum."));
        Results.RemoveRange(Results.Count - footers.Count, footers.Count);
    }

    private void Sort(int row)
    {
        var number = sheet.NumberOf(row);
        inOtherTable &= !sheet.FollowsGap(row);
        if (named.Count > 0 && named.Contains(number))
        {
            log.Skip(number, "It is named in skipRows.");
        }
        else if (inOtherTable)
        {
            log.Skip(number, "It belongs to another table.");
        }
        else if (features.IsComment(row))
        {
            AddNoteRow(row, "It is a comment.");
        }
        else if (summaries.Of(row, followsSummary) is { } label)
        {
            AddNoteRow(row, $"It is a summary or a sign-off, labelled {Phrase.Quote(label)}.");
            followsSummary = true;
        }
        else if (features.HasTime(row) || (!features.RepeatsHeader(row) && features.IsUnitWithoutTime(row)))
        {
            Results.Add(row);
            followsSummary = false;
        }
        else
        {
            SortWords(row);
        }
    }

    private void SortWords(int row)
    {
        var number = sheet.NumberOf(row);
        if (features.RepeatsHeader(row))
        {
            log.Skip(number, "It repeats the header.");
            return;
        }

        var hasRowUnder = row + 1 < sheet.RowCount && !sheet.FollowsGap(row + 1);
        var headsNumbers = hasRowUnder && sheet.FilledCells(row + 1).Any(cell => cell.ShapeOf() == Shape.Number);
        if (!headsNumbers || sheet.FilledCells(row).Count() < 2 || HeaderRow.At(sheet, row, settings) is not { Strength.Topics: > 1 } other)
        {
            AddNoteRow(row, "It has words, but no time.");
            return;
        }

        var isSummary = other.IsSchedule || other.Headers.Any(title => SummaryLabels.IsStatistic(title.Text));
        if (!isSummary && other.HasTime)
        {
            log.Refuse(
                "file",
                $"Row {number} is a second header, unlike the first. Put all results under one header, or leave the rows out with skipRows."
            );
        }
        else if (!isSummary)
        {
            log.Warn(
                "skipRows",
                $"Row {number} seems to head another table, which was not read. If it holds no results, name its rows in skipRows.",
                $"{number}"
            );
        }

        log.Skip(number, "It heads another table.");
        inOtherTable = true;
    }

    private void AddNoteRow(int row, string reason)
    {
        log.Skip(sheet.NumberOf(row), reason);
        if (NoteRows.Count < ImportLog.MostListed && !named.Contains(sheet.NumberOf(row)))
        {
            var note = new NoteRow(sheet.NumberOf(row), Results.Count, sheet.TextOf(row));
            NoteRows.Add(note with { IsLikeResult = features.IsLikeResult(row), IsComment = features.IsComment(row) });
        }
    }
}
