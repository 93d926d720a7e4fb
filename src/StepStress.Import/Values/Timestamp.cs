using System.Text.RegularExpressions;

namespace StepStress.Import.Values;

/// <summary>Which of the first two numbers of a date such as 03/04/2025 is the day.</summary>
public enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>A date and time as written. Its day and month may still be either way round.</summary>
/// <param name="First">The day, unless <paramref name="Order"/> turns out otherwise.</param>
/// <param name="Second">The month, likewise.</param>
/// <param name="Hours">Since midnight; in UTC if it has a zone.</param>
/// <param name="Order">Null if the text does not show it.</param>
/// <param name="ShowsOrder">True if it tells how the file writes its other dates.</param>
internal readonly partial record struct Timestamp(
    int Year, int First, int Second, double Hours, bool HasZone, DateOrder? Order, bool ShowsOrder)
{
    private static readonly string[] Months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

    private static readonly Dictionary<string, int> Zones = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Z"] = 0,
        ["UTC"] = 0,
        ["GMT"] = 0,
        ["CET"] = 1,
        ["CEST"] = 2,
        ["EST"] = -5,
        ["EDT"] = -4,
        ["PST"] = -8,
        ["PDT"] = -7,
        ["JST"] = 9,
    };

    /// <summary>Dates with dots are written day first wherever they are the custom.</summary>
    public bool HasDots { get; private init; }

    /// <summary>True if the order changes which day it is.</summary>
    public bool IsAmbiguous => Order is null && First != Second;

    public static Timestamp? Of(Cell cell)
    {
        if (cell.Kind == CellKind.Date)
        {
            var date = DateTime.FromOADate(cell.Value);
            return new(date.Year, date.Day, date.Month, date.TimeOfDay.TotalHours, false, DateOrder.DayFirst, false);
        }

        return cell is { Kind: CellKind.Text, Bytes.Length: >= 6 and < 60, HasDigit: true } ? Of(cell.ToString()) : null;
    }

    public static Timestamp? Of(string text)
    {
        var match = DateAndTime().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var hours = match.Groups["clock"].Success ? TimeOfDay(match.Groups["clock"].Value) : 0;
        var offset = OffsetOf(match);
        if (hours is null || offset is null || DateOf(match) is not { } date)
        {
            return null;
        }

        return date with
        {
            Hours = hours.Value - offset.Value,
            HasZone = match.Groups["zone"].Success || match.Groups["offset"].Success,
        };
    }

    /// <summary>The hours since midnight in "16:30" or "4:30 PM".</summary>
    public static double? TimeOfDay(string text)
    {
        var match = Clock().Match(text);
        if (!match.Success)
        {
            return null;
        }

        double Part(string name) => match.Groups[name].Success ? double.Parse(match.Groups[name].Value.Replace(',', '.')) : 0;
        var hour = Part("hour");
        if (match.Groups["half"].Success && hour <= 12)
        {
            var isAfternoon = match.Groups["half"].Value is "p" or "P";
            hour = (hour % 12) + (isAfternoon ? 12 : 0);
        }

        var hours = hour + (Part("minute") / 60) + (Part("second") / 3600);
        return hours <= 24 ? hours : null;
    }

    /// <summary>Hours since the spreadsheets' day 0; null if there is no such day.</summary>
    public double? ToHours(DateOrder custom)
    {
        var isDayFirst = (Order ?? custom) == DateOrder.DayFirst;
        var day = isDayFirst ? First : Second;
        var month = isDayFirst ? Second : First;
        if ((ShowsOrder && Order != custom) || Year is < 1900 or > 9999 || month is < 1 or > 12 || day < 1
            || day > DateTime.DaysInMonth(Year, month))
        {
            return null;
        }

        return (24 * new DateTime(Year, month, day).ToOADate()) + Hours;
    }

    private static Timestamp? DateOf(Match match)
    {
        int Number(string name) => int.Parse(match.Groups[name].ValueSpan);
        var year = Number("year");
        if (year < 100)
        {
            year += year < 70 ? 2000 : 1900;
        }

        if (match.Groups["name"].Success)
        {
            var month = Array.FindIndex(Months, name => match.Groups["name"].Value.StartsWith(name, StringComparison.OrdinalIgnoreCase)) + 1;
            return month == 0 ? null : new(year, Number("day"), month, 0, false, DateOrder.DayFirst, false);
        }

        if (match.Groups["month"].Success)
        {
            return new(year, Number("day"), Number("month"), 0, false, DateOrder.DayFirst, false);
        }

        var first = Number("first");
        var second = Number("second");
        DateOrder? order = (first, second) switch
        {
            (_, > 12) => DateOrder.MonthFirst,
            ( > 12, _) => DateOrder.DayFirst,
            _ => null,
        };
        return new(year, first, second, 0, false, order, order is not null) { HasDots = match.Groups["mark"].Value == "." };
    }

    private static double? OffsetOf(Match match)
    {
        if (match.Groups["offset"].Success)
        {
            var hours = int.Parse(match.Groups["offset"].ValueSpan);
            var minutes = match.Groups["minutes"].Success ? int.Parse(match.Groups["minutes"].ValueSpan) : 0;
            return (match.Groups["sign"].Value == "+" ? 1 : -1) * (hours + (minutes / 60.0));
        }

        if (!match.Groups["zone"].Success)
        {
            return 0;
        }

        return Zones.TryGetValue(match.Groups["zone"].Value, out var offset) ? offset : null;
    }

    [GeneratedRegex(
        """
            ^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,\s]+)?
            (?:(?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})
              |(?<first>[0-9]{1,2})(?<mark>[-/.])(?<second>[0-9]{1,2})\k<mark>(?<year>[0-9]{4}|[0-9]{2})
              |(?<day>[0-9]{1,2})(?:st|nd|rd|th)?[-/.\s]*(?<name>[a-z]{3,9})[-/.,\s]*(?<year>[0-9]{4}|[0-9]{2})
              |(?<name>[a-z]{3,9})[-.\s]+(?<day>[0-9]{1,2})(?:st|nd|rd|th)?[-,\s]+(?<year>[0-9]{4}))
            (?:(?:T|[,:_\s]+(?:at\s)?)(?<clock>[0-9]{1,2}(?:[:.h][0-9]{2}(?:[:.][0-9]{2}(?:[.,][0-9]+)?)?(?:\s*[ap]\.?m\.?)?|\s*[ap]\.?m\.?))
              \s*(?<zone>[a-z]{1,4})?(?:(?<sign>[-+−])(?<offset>[0-9]{1,2})(?::?(?<minutes>[0-9]{2}))?)?)?$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex DateAndTime();

    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,2})(?:[:.h](?<minute>[0-5][0-9])(?:[:.](?<second>[0-5][0-9](?:[.,][0-9]+)?))?)?\s*(?:(?<half>[ap])\.?m\.?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Clock();
}
