using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>Reads a file's timestamps as hours since the spreadsheets' day 0. One order of day and month holds for the whole file.</summary>
internal sealed class TimestampReader
{
    private readonly ReadingContext context;
    private readonly bool areSerial;
    private readonly DateOrder order;
    private bool? hasZones;

    private TimestampReader(ReadingContext context, bool areSerial)
    {
        this.context = context;
        this.areSerial = areSerial;
        order = context.Settings.DateOrder ?? FindOrder();
        context.Log.Note(
            areSerial ? "The dates were read as a spreadsheet's day numbers." : "Each time was counted from its start, on the clock as written."
        );
    }

    /// <summary>Null if the times are lengths of time.</summary>
    public static TimestampReader? IfNeeded(ReadingContext context)
    {
        var time = context.Roles[Role.Time]!;
        var areSerial = context.Roles[Role.Start] is { } start && StartSearch.AreSerialDates(start, time);
        if (areSerial && !StartSearch.SaysDate(time) && !StartSearch.SaysDate(context.Roles[Role.Start]!))
        {
            context.Log.Warn(
                "file",
                $"The numbers under {time.Quoted} were taken as a spreadsheet's dates. Put the word date in the header, or their unit if they are a meter's readings."
            );
        }

        var hasOnlyStarts = time.Shape is Shape.Empty or Shape.Text && context.Roles[Role.Start]?.Shape == Shape.Stamp;
        return time.Shape == Shape.Stamp || areSerial || hasOnlyStarts ? new(context, areSerial) : null;
    }

    /// <summary>The start that a title gives, for a file without a column of starts.</summary>
    public double CommonStart()
    {
        if (context.Table.Facts.Start is { } stamp && stamp.ToHours(order) is { } start)
        {
            context.Log.Note("The start of the test was taken from the title.");
            return start;
        }

        context.Log.Refuse(
            "columns.start",
            $"{context.Roles[Role.Time]!.Quoted} holds dates, and nothing says when the units started. Add a column of starts and name it in columns.start, or name a column of elapsed times in columns.time.",
            ColumnRoles.Names(context.Roles.Free.Where(column => column.Shape == Shape.Stamp))
        );
        return 0;
    }

    /// <summary>NaN, and a fault, if the cell is no timestamp.</summary>
    public double Read(int row, Column column)
    {
        var cell = column[row];
        if (areSerial && context.Numbers.Read(cell) is { } days)
        {
            // Five decimals of a day are not quite a second.
            return Math.Round(days * 86_400) / 3600;
        }

        if (Timestamp.Of(cell) is not { } stamp || stamp.ToHours(order) is not { } hours || (stamp.ShowsOrder && stamp.Order != order))
        {
            context.Fault(
                row,
                column,
                $"{Phrase.Quote(cell.ToString())} is not a date as the others are written. Write it as in 2025-03-28 20:00, or set dateOrder."
            );
            return double.NaN;
        }

        hasZones ??= stamp.HasZone;
        if (hasZones != stamp.HasZone)
        {
            context.Log.Warn(
                "file",
                "Some timestamps have a time zone and others have none, which were taken as UTC. Give all of them a zone, or none."
            );
        }

        return hours + TimeOfDay(row, column);
    }

    private double TimeOfDay(int row, Column dates)
    {
        if (context.Roles.TimesOfDay.GetValueOrDefault(dates) is not { } clock)
        {
            return 0;
        }

        if (context.Roles.UseOf(clock) is null)
        {
            context.Roles.Use(clock, $"{context.Roles.UseOf(dates)}OfDay");
        }

        var cell = clock[row];
        var hours = cell.Kind == CellKind.Duration ? cell.Value : Timestamp.TimeOfDay(cell.ToString());
        if (hours is null)
        {
            context.Fault(row, clock, "Is not a time of day. Write it as in 16:30.");
        }

        return hours ?? double.NaN;
    }

    private DateOrder FindOrder()
    {
        Timestamp? open = context.Table.Facts.Start is { IsAmbiguous: true } title ? title : null;
        if (context.Table.Facts.Start is { ShowsOrder: true, Order: { } ofTitle })
        {
            return ofTitle;
        }

        foreach (
            var column in context.Table.Columns.Where(column => column.Shape == Shape.Stamp).OrderBy(column => context.Roles.UseOf(column) is null)
        )
        {
            for (var row = 0; context.Reaches(row); row++)
            {
                var stamp = Timestamp.Of(column[row]);
                if (stamp is { ShowsOrder: true, Order: { } shown })
                {
                    return shown;
                }

                open ??= stamp is { IsAmbiguous: true } && context.Roles.UseOf(column) is not null ? stamp : null;
            }
        }

        if (open is { HasDots: false } date)
        {
            context.Log.Refuse(
                "dateOrder",
                $"No date shows whether {date.First}/{date.Second}/{date.Year} has the day or the month first. Set dateOrder to dayFirst or monthFirst.",
                "dayFirst",
                "monthFirst"
            );
        }

        return DateOrder.DayFirst;
    }
}
