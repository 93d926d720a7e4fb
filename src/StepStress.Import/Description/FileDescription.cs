namespace StepStress.Import;

/// <summary>How to read a file. What is left out is detected.</summary>
public sealed record FileDescription
{
    /// <summary>Up to 100 tables whose rows are pooled. Left out, the file's one table is found.</summary>
    public BlockRequest[]? Blocks { get; set; }

    /// <summary>Which header holds what. Those left out are found by their headers and cells.</summary>
    public ColumnsRequest? Columns { get; set; }

    /// <summary>Needed only where the file does not show it.</summary>
    public FileLayout? Layout { get; set; }

    /// <summary>What each text means, in the status column or as a mark beside a time. "" is a blank.</summary>
    public Dictionary<string, StatusMeaning>? StatusMeanings { get; set; }

    /// <summary>The status that means failed, such as "1". Needed for 0 and 1 under a header like Censored.</summary>
    public string? FailedCode { get; set; }

    /// <summary>In place of <c>failedCode</c>: 1 to 20 texts that mean failed, which then name the causes.</summary>
    public string[]? FailedCodes { get; set; }

    /// <summary>Default <c>test</c>. With <c>step</c>, a step or stress column gives each row's step.</summary>
    public TimeOrigin? TimeOrigin { get; set; }

    /// <summary>Needed only if no date in the file shows it, as 25/03/2025 does.</summary>
    public DateOrder? DateOrder { get; set; }

    /// <summary>"." or ",". Needed only if the file's numbers, such as 1,234, can be read both ways.</summary>
    public string? DecimalSeparator { get; set; }

    /// <summary>What parts the cells of a text file: one sign, a tab, or a space for aligned text.</summary>
    public string? Delimiter { get; set; }

    /// <summary>The code page of text that is not Unicode, such as shift_jis. Left out, it is windows-1252.</summary>
    public string? Encoding { get; set; }

    /// <summary>The name of the sheet to read. Needed only if several sheets of a workbook hold results.</summary>
    public string? Sheet { get; set; }

    /// <summary>
    /// Up to 1,000 rows to leave out, numbered as a spreadsheet shows them. Once it is given, even empty, no other row
    /// raises a warning for being hidden, marked or remarked on.
    /// </summary>
    public int[]? SkipRows { get; set; }

    /// <summary>True if the design is right wherever the file gives other steps, units or another end.</summary>
    public bool? DesignOverridesFile { get; set; }

    /// <summary>Detection and reading take one block at a time, each under a description of its own.</summary>
    internal BlockRequest Block => Blocks![0];

    internal string[] Failed => FailedCode is null ? FailedCodes ?? [] : [FailedCode];

    /// <summary>The texts that may stand beside a time, longest first. A long list is one of failure modes.</summary>
    internal string[] Marks()
    {
        var texts = (StatusMeanings ?? []).Keys.Where(text => text != "" && !text.Any(char.IsDigit));
        return [.. texts.Take(50).OrderByDescending(text => text.Length)];
    }

    internal FileDescription For(BlockRequest block) =>
        this with
        {
            Blocks = [block with { Sheet = block.Sheet ?? Sheet }],
            Columns = (block.Columns ?? new()).Over(Columns),
            Layout = block.Layout ?? Layout,
            StatusMeanings = new((block.StatusMeanings ?? []).UnionBy(StatusMeanings ?? [], entry => entry.Key)),
            SkipRows = block.SkipRows is null ? SkipRows : [.. block.SkipRows.Union(SkipRows ?? [])],
        };
}

/// <summary>How a table arranges its results.</summary>
public enum FileLayout
{
    Rows,
    Intervals,
    Readouts,
    CumulativeReadouts,
    Wide,
    PassFail,
    Samples,
    StartStop,
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "The layout's usual name.")]
    Long,
}

/// <summary>What a status says. <c>failedBefore</c> is a failure at some time before the row's.</summary>
public enum StatusMeaning
{
    Failed,
    Censored,
    FailedBefore,
    Ignored,
}

/// <summary>Whether a file's times count from the start of the test, or of each row's step or batch.</summary>
public enum TimeOrigin
{
    Test,
    Step,
    Batch,
}
