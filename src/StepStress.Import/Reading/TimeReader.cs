using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>Reads lengths of time and timestamps, and brings them to one unit: the design's if it is a known one, otherwise the file's.</summary>
internal sealed class TimeReader
{
    private readonly ReadingContext context;
    private readonly TimeUnit? fileUnit;
    private readonly TimestampReader? stamps;

    public TimeReader(ReadingContext context)
    {
        this.context = context;
        var wanted = TimeUnit.Of(context.Test.TimeUnit);
        var roles = context.Roles;
        var time = roles[Role.Time] ?? roles.Wide[0];
        stamps = roles.Has(Role.Time) ? TimestampReader.IfNeeded(context) : null;
        var written = new FileTimeUnit(context, time, hasStamps: stamps is not null);
        fileUnit = written.Find();
        Unit = wanted is { Base: not null } && (fileUnit?.Base is null || fileUnit.ConvertsTo(wanted)) ? wanted : fileUnit;
        written.Report(fileUnit, Unit);
    }

    /// <summary>Null if neither the file nor the design names a known unit.</summary>
    public TimeUnit? Unit { get; private set; }

    /// <summary>The lives: the time column, less the start where there is one.</summary>
    public Times ReadLives(Column column)
    {
        var times = Read(column);
        if (context.Roles[Role.Start] is null && stamps is null)
        {
            return times;
        }

        var starts = Starts;
        for (var row = 0; context.Reaches(row); row++)
        {
            if (double.IsNaN(times.Values[row]))
            {
                continue;
            }

            times.Values[row] = Between(starts[row], times.Values[row]);
            if (double.IsNaN(starts[row]))
            {
                context.Fault(row, context.Roles[Role.Start], "Is empty. Give the start of each unit, or leave the row out with skipRows.");
            }
            else if (times.Values[row] < 0)
            {
                context.Fault(row, column, "Is before the start. Correct it, or name other columns in columns.time and columns.start.");
            }
        }

        return times;
    }

    /// <summary>As written: timestamps and meter readings are not yet counted from their start.</summary>
    public Times Read(Column column)
    {
        var times = new Times(column);
        var unitColumn = context.Roles[Role.TimeUnit];
        var rowUnits = unitColumn?.Distinct?.Texts.Select(TimeUnit.Of).ToArray();
        var plainUnit = column.Header.TimeUnit ?? fileUnit;
        for (var row = 0; context.Reaches(row); row++)
        {
            var cell = column[row];
            var unit = rowUnits?[unitColumn!.Distinct![row]] ?? plainUnit;
            var isPlain = !cell.IsLabelled || TimeText.Either(cell.ToString()) is null;
            if (stamps is null && isPlain && context.Numbers.Read(cell) is { } number)
            {
                times.Values[row] = Convert(number, unit, row, column);
                if (rowUnits is not null && rowUnits[unitColumn!.Distinct![row]] is null)
                {
                    context.Fault(row, unitColumn, "Is not a known unit of time. Write one such as h, min or days.");
                }
            }
            else
            {
                times.Values[row] = ReadOther(times, row, unit);
            }
        }

        return times;
    }

    /// <summary>A time that a header or a title gives.</summary>
    public double? Read(string text) =>
        TimeText.Of(text, context.Numbers) is { } time && (time.Unit is null || Unit is null || time.Unit.ConvertsTo(Unit))
            ? Convert(time.Value, time.Unit ?? fileUnit, 0, null)
            : null;

    /// <summary>Rounded so that the difference of two short decimals is one too.</summary>
    public double Between(double start, double end) =>
        stamps is null ? Denoise(end - start) : FromHours(end - start, 0, null);

    /// <summary>Undoes the rounding of binary fractions: 75.91666666666667 days are 1822 hours.</summary>
    public static double Denoise(double value)
    {
        var rounded = Math.Round(value, 6);
        return Math.Abs(rounded - value) <= 1e-12 * Math.Abs(value) ? rounded : value;
    }

    /// <summary>A start that is written once holds for the rows under it.</summary>
    private double[] Starts => field ??= ReadStarts();

    private double[] ReadStarts()
    {
        if (context.Roles[Role.Start] is not { } column)
        {
            return [.. Enumerable.Repeat(stamps!.CommonStart(), context.Table.Count)];
        }

        var starts = Read(column).Values;
        var isOncePerGroup = column.Rows().Skip(1).All(row => starts[row] != starts[row - 1]);
        for (var row = 1; isOncePerGroup && row < starts.Length; row++)
        {
            starts[row] = column[row].IsEmpty ? starts[row - 1] : starts[row];
        }

        return starts;
    }

    private double ReadOther(Times times, int row, TimeUnit? unit)
    {
        var column = times.Column;
        var cell = column[row];
        if (cell.Kind == CellKind.Text && !cell.HasDigit)
        {
            var code = StatusWords.Code(cell.ToString());
            var isSurvivor = StatusWords.OutcomeOf(code) == Outcome.Survived || code is "none" or "inf" or "infinity" or "∞";
            times.Outcomes[row] = isSurvivor ? Outcome.Survived : Outcome.Unknown;
            var isBlank = !cell.Bytes.StartsWith("#"u8) && (isSurvivor || StatusWords.IsNothing(code) || code == "\"");
            return isBlank ? double.NaN : Unreadable(row, column);
        }

        if (stamps is not null)
        {
            return stamps.Read(row, column);
        }

        if (cell.Kind == CellKind.Duration)
        {
            return FromHours(cell.Value, row, column);
        }

        var numbers = cell.IsLabelled ? Numbers.WithPoint : context.Numbers;
        if (!cell.HasText || TimeText.Of(cell.ToString(), numbers, column.Header.TimeUnit) is not { } text)
        {
            return Unreadable(row, column);
        }

        // Among hours, the S of "2000 S" is a suspension and no second.
        var endsInLoneS = !cell.IsLabelled && cell.Bytes[^1] is (byte)'S' or (byte)'s' && !cell.Bytes[..^1].ContainsAnyInRange((byte)'a', (byte)'z');
        if (endsInLoneS && text.Unit == TimeUnit.Seconds && unit != TimeUnit.Seconds)
        {
            if (cell.Bytes[^1] == 's' && column.Sample.Exists(other => Numbers.Either(other) is not null))
            {
                return Unreadable(row, column);
            }

            text = cell.Bytes[^1] == 'S' ? text with { Unit = null, Outcome = Outcome.Survived } : text;
        }

        // "1.41k" multiplies the column's unit.
        var multiplier = text.Unit is { Base: null } bare ? bare.Size : 1;
        var textUnit = text.Unit is { Base: not null } ? text.Unit : unit;
        times.Outcomes[row] = text.Outcome;
        if (text.After is { } after)
        {
            times.SetAfter(row, Convert(Denoise(after * multiplier), textUnit, row, column));
        }

        return Convert(Denoise(text.Value * multiplier), textUnit, row, column);
    }

    private double Unreadable(int row, Column column)
    {
        var cell = column[row];
        var cure = Numbers.Either(cell) is null
            ? "Write a time such as 1410, 1410 h or 1410:30, and for a survivor 2000+; or leave the row out with skipRows."
            : context.Numbers.Hint;
        context.Fault(row, column, $"{Phrase.Quote(cell.ToString())} is not a time. {cure}");
        return double.NaN;
    }

    /// <summary>Timestamps and durations are good to a millisecond.</summary>
    private double FromHours(double hours, int row, Column? column) => Convert(Math.Round(hours * 3600, 3) / 3600, TimeUnit.Hours, row, column);

    private double Convert(double value, TimeUnit? from, int row, Column? column)
    {
        Unit ??= from;
        if (from is null || ReferenceEquals(from, Unit))
        {
            return value;
        }

        var to = Unit!;
        if (from.Base is null)
        {
            return Snap(value * from.Size / TimeUnit.SplitMultiplier(to.Name).Multiplier);
        }

        if (!from.ConvertsTo(to))
        {
            context.Fault(row, column, $"Is in {from.Name}, but other times are in {to.Name}. Give them all in one unit.");
        }

        return from.Size == to.Size ? value : Snap(value * from.Size / to.Size);
    }

    /// <summary>41.666667 days were the 1000 hours of a change or of the end, before the file rounded them.</summary>
    private double Snap(double time)
    {
        const double Rounding = 1e-6;
        foreach (var change in context.Test.ChangeTimes ?? [])
        {
            time = Math.Abs(time - change) <= Rounding * change ? change : time;
        }

        return context.Test.EndTime is { } end && Math.Abs(time - end) <= Rounding * end ? end : Denoise(time);
    }
}
