namespace StepStress.Import;

/// <summary>The forms that <see cref="BlockRequest.Formats"/> takes, apart from units.</summary>
internal static class ColumnFormats
{
    /// <summary>Timestamps. "date + Clock" takes their times of day from the column Clock.</summary>
    public const string Date = "date";
    public const string WithClock = "date + ";

    /// <summary>A spreadsheet's day numbers.</summary>
    public const string SerialDate = "serialDate";

    /// <summary>Logarithms of times. A unit may follow, as in "log10 cycles".</summary>
    public const string Log10 = "log10";
    public const string Ln = "ln";

    /// <summary>Percentages of which a stress takes the fraction.</summary>
    public const string Fraction = "fraction";

    /// <summary>Counts of the units that passed, under the role of the failures.</summary>
    public const string Passed = "passed";

    /// <summary>Cells such as 77/1, with the sample size first.</summary>
    public const string TestedFirst = "tested/failed";
    public const string FailedFirst = "failed/tested";

    /// <summary>Names or remarks, which count one unit unless they say otherwise, as 11-30 and "20 units" do.</summary>
    public const string Text = "text";

    /// <summary>Named as the column of a stress that only the headings between the rows give.</summary>
    public const string Headings = "(headings)";

    public static bool AreDates(string? format) =>
        format is Date or SerialDate || format?.StartsWith(WithClock, StringComparison.Ordinal) == true;

    /// <summary>The base of the logarithm, or null, and the unit of time.</summary>
    public static (double? Base, TimeUnit? Unit) OfTime(string? format) =>
        format?.Split(' ', 2) is [Log10 or Ln, ..] parts
            ? (parts[0] == Ln ? Math.E : 10, TimeUnit.Of(parts.ElementAtOrDefault(1)))
            : (null, TimeUnit.Of(format));

    public static bool IsKnown(string? format) =>
        format is Log10 or Ln or Fraction or Passed or TestedFirst or FailedFirst or Text
        || AreDates(format)
        || OfTime(format).Unit is not null
        || StressUnit.Of(format) is not null;
}
