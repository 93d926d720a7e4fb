namespace StepStress.Import;

/// <summary>Whether a file's times count from the start of the test, or of each row's step.</summary>
public enum TimeOrigin
{
    Test,
    Step,
}

/// <summary>How to read a file. What is left out is detected.</summary>
public sealed record FileDescription
{
    /// <summary>Which header holds what. Those left out are found by their headers and cells.</summary>
    public ColumnsRequest? Columns { get; set; }

    /// <summary>Needed only where the file does not show it.</summary>
    public FileLayout? Layout { get; set; }

    /// <summary>The text in the status column that means failed, such as "1". Needed for 0 and 1 under a header such as Censored.</summary>
    public string? FailedCode { get; set; }

    /// <summary>In place of <c>failedCode</c>: 1 to 20 texts that mean failed, which then name the causes.</summary>
    public string[]? FailedCodes { get; set; }

    /// <summary>Default <c>test</c>. With <c>step</c>, the step or stress column says which step each row belongs to.</summary>
    public TimeOrigin? TimeOrigin { get; set; }

    /// <summary>Needed only if no date in the file shows it, as 25/03/2025 does.</summary>
    public DateOrder? DateOrder { get; set; }

    /// <summary>"." or ",". Needed only if the file's numbers, such as 1,234, can be read both ways.</summary>
    public string? DecimalSeparator { get; set; }

    /// <summary>The name of the sheet to read. Needed only if several sheets of a workbook hold results.</summary>
    public string? Sheet { get; set; }

    /// <summary>Up to 1,000 rows to leave out, numbered from 1 as a spreadsheet shows them. Once it is given, even empty, no other row is doubted for being hidden, marked or remarked on.</summary>
    public int[]? SkipRows { get; set; }
}
