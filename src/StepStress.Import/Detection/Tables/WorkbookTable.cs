namespace StepStress.Import.Detection;

/// <summary>Finds the sheet of a workbook that holds the results.</summary>
internal static class WorkbookTable
{
    /// <summary>How much text is searched for headers in all sheets together, since that is slow work.</summary>
    private const int SearchedBytes = 400_000;

    public static Table Open(byte[] file, FileDescription settings, CancellationToken cancellation)
    {
        var log = new ImportLog();
        var workbook = Workbook.Read(file, cancellation);
        var candidates = new List<Candidate>();
        foreach (var whole in workbook.Sheets)
        {
            cancellation.ThrowIfCancellationRequested();
            var top = Corner(whole, SearchedBytes / workbook.Sheets.Count);
            candidates.Add(new(whole, top, HeaderSearch.Find(top, settings)));
        }

        var chosen = settings.Sheet is { } name ? Named(candidates, name, log) : Likeliest(candidates, log);
        var sheet = chosen.Sheet;
        if (sheet.RowCount == 0)
        {
            throw Sheet.Empty();
        }

        log.Note(
            $"The sheet {Phrase.Quote(sheet.Name)} of an {workbook.Kind} workbook{(candidates.Count > 1 ? $" with the sheets {Quote(candidates)}" : "")}."
        );
        var header = HeaderSearch.Find(sheet, settings);
        var steps = candidates.Find(candidate => candidate != chosen && candidate.Header.IsSchedule);
        var schedule = steps is null ? Schedules.Above(sheet, header, cancellation) : Schedules.Under(steps.Top, steps.Header, cancellation);
        return new(sheet, header, settings, log, cancellation) { Schedule = schedule };
    }

    /// <summary>The first rows of a sheet, up to about so many bytes.</summary>
    private static Sheet Corner(Sheet sheet, int bytes)
    {
        var corner = new Sheet(sheet.Name, new()) { IsHidden = sheet.IsHidden };
        for (var row = 0; row < Math.Min(sheet.RowCount, HeaderRow.SearchedRows) && bytes > 0; row++)
        {
            for (var column = 0; column < sheet.WidthOf(row) && bytes > 0; column++)
            {
                corner.AddCopy(sheet[row, column]);
                bytes -= 4 + sheet[row, column].Bytes.Length;
            }

            corner.EndRow(sheet.NumberOf(row));
        }

        return corner;
    }

    private static string Quote(List<Candidate> sheets) => Phrase.Quote(Names(sheets));

    private static string[] Names(List<Candidate> sheets) => [.. sheets.Select(sheet => sheet.Top.Name)];

    private static Candidate Named(List<Candidate> sheets, string name, ImportLog log)
    {
        if (sheets.Find(sheet => name.Equals(sheet.Top.Name, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            return found;
        }

        log.Refuse("sheet", $"The workbook has no sheet {Phrase.Quote(name)}. Its sheets are {Quote(sheets)}.", Names(sheets));
        return Likeliest(sheets, new());
    }

    private static Candidate Likeliest(List<Candidate> sheets, ImportLog log)
    {
        var best = sheets.Max(sheet => sheet.Score);
        var rivals = sheets.FindAll(sheet => sheet.Score == best);
        var chosen = rivals.MaxBy(sheet => (sheet.Header.MentionsOutcomes, sheet.Top.RowCount))!;
        if (!best.HoldsResults)
        {
            return chosen;
        }

        // One time under a lone header is a note, beside a sheet that says what became of its units.
        rivals.RemoveAll(sheet => sheet != chosen && sheet.IsNote && chosen.Header.ResultRows > 2);
        if (rivals.Count > 1)
        {
            log.Refuse("sheet", $"Several sheets hold results: {Quote(rivals)}. Name the right one in sheet.", Names(rivals));
        }

        return chosen;
    }

    private sealed record Candidate(Sheet Sheet, Sheet Top, HeaderRow Header)
    {
        /// <summary>A sheet of notes may mention a time, but has no number under it. Statuses show results under any header.</summary>
        public (bool HoldsResults, bool IsOfUnits, bool IsVisible) Score { get; } =
            (Header.ResultRows > 0 || HasStatuses(Top), !Header.IsSchedule && !IsSummary(Header), !Top.IsHidden);

        public bool IsNote => Header.ResultRows <= 1 && !Header.MentionsOutcomes && !HasStatuses(Top);

        private static bool IsSummary(HeaderRow header) =>
            header.Headers.Any(title => title.Topic is Topic.Unknown or Topic.Label && SummaryLabels.IsStatistic(title.Text));

        private static bool HasStatuses(Sheet top) =>
            Enumerable
                .Range(0, top.RowCount)
                .Count(row => top.FilledCells(row).Take(30).Any(IsFailure) && top.FilledCells(row).Any(cell => Numbers.Either(cell) is not null)) > 2;

        private static bool IsFailure(Cell cell) => cell.Bytes.Length < 8 && StatusWords.OutcomeOf(cell) == Outcome.Failed;
    }
}
