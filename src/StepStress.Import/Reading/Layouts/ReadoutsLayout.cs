using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>The failures found at each read-out: a row for each, or a grid of read-outs and stresses either way round.</summary>
internal sealed class ReadoutsLayout(ReadingContext context, WideBy wide) : ILayout
{
    private readonly Dictionary<Column, List<(int Above, int Below)>> sampledFractions = [];

    public FileLayout Name { get; private set; } = FileLayout.Readouts;

    public List<UnitGroup> Read(TimeReader clock, StressReader stresses)
    {
        var samples = wide switch
        {
            WideBy.ByStress => ByStress(clock, stresses),
            WideBy.ByTime => ByTime(clock, stresses),
            _ => ByRow(clock, stresses),
        };
        samples = [.. samples.Where(sample => sample.Count > 0).Select(sample => sample.OrderBy(readout => readout.Time).ToList())];
        var counting = new ReadoutCounts(context, samples);
        Name = counting.AreCumulative ? FileLayout.CumulativeReadouts : FileLayout.Readouts;
        context.HasOutcomes = true;
        return counting.ToGroups();
    }

    private List<List<Readout>> ByStress(TimeReader clock, StressReader stresses)
    {
        var times = clock.ReadLives(context.Roles[Role.Time]!).Values;
        var samples = new List<List<Readout>>();
        foreach (var column in context.Roles.Wide)
        {
            var levels = stresses.Of(column);
            var size = TitleFacts.SampleSizeIn(column.Header.Meaning) ?? SizeInFooter(column);
            var readouts = column
                .Rows()
                .Select(row => Column.IsNothing(column[row]) ? null : Read(row, column, times[row], levels))
                .OfType<Readout>();
            samples.Add([.. readouts.Select(readout => readout with { Tested = readout.Tested ?? size })]);
        }

        return samples;
    }

    /// <summary>A row such as "Sample size, 20, 20" under a grid.</summary>
    private int? SizeInFooter(Column column)
    {
        var sheet = context.Table.Sheet;
        var top = Enumerable.Range(0, Math.Min(sheet.RowCount, ImportLog.MostListed));
        var rows = top.Where(row =>
            !sheet[row, 0].HasDigit
            && new Header(sheet[row, 0].ToString()).Topic is Topic.Tested or Topic.Count or Topic.PossibleCount
            && !SummaryLabels.IsStatistic(sheet[row, 0].ToString())
        );
        return rows.Select(row => context.Numbers.Read(sheet[row, column.Index])).OfType<double>().ToList() is [>= 1 and < int.MaxValue and var size]
            ? (int)size
            : null;
    }

    private List<List<Readout>> ByTime(TimeReader clock, StressReader stresses)
    {
        var levels = stresses.Read();
        var columns = context.Roles.Wide;
        var times = columns.ConvertAll(column => clock.Read(column.Header.TimePoint!) ?? double.NaN);
        var samples = new List<List<Readout>>();
        for (var row = 0; context.Reaches(row); row++)
        {
            var filled = Enumerable.Range(0, columns.Count).Where(i => !Column.IsNothing(columns[i][row]));
            samples.Add([.. filled.Select(i => Read(row, columns[i], times[i], levels[row])).OfType<Readout>()]);
        }

        return samples;
    }

    private List<List<Readout>> ByRow(TimeReader clock, StressReader stresses)
    {
        var levels = stresses.Read();
        var times = clock.ReadLives(context.Roles[Role.Time]!);
        var afters = context.Roles[Role.After] is { } after ? clock.ReadLives(after).Values : times.Afters;
        var readouts = new List<Readout>();
        for (var row = 0; context.Reaches(row); row++)
        {
            if (Read(row, context.Roles[Role.Failures]!, times.Values[row], levels[row]) is { } readout)
            {
                readouts.Add(readout with { After = afters?[row] ?? double.NaN });
            }
        }

        var profile = context.Roles[Role.Profile];
        var atOneLevel = readouts.GroupBy(readout => (context.Test.NeedsStresses ? readout.Stresses : null, profile?[readout.Row]));
        return [.. atOneLevel.SelectMany(level => Samples([.. level]))];
    }

    /// <summary>Parts the read-outs at one stress into its samples, by a column such as Lot or where the times start again.</summary>
    private List<List<Readout>> Samples(List<Readout> readouts)
    {
        static bool IsOneSample(IEnumerable<Readout> some) => some.CountBy(readout => readout.Time).All(time => time.Value == 1);
        if (IsOneSample(readouts))
        {
            return [readouts];
        }

        var labels = context
            .Roles.Free.Where(column => column.Topic is Topic.Label or Topic.Unit or Topic.Unknown or Topic.Stress)
            .OrderBy(column => column.Distinct?.Cells.Count ?? int.MaxValue);
        foreach (var names in labels.Select(label => label.FilledDown()))
        {
            var lots = readouts.GroupBy(readout => names[readout.Row]).Select(lot => lot.ToList()).ToList();
            if (lots.TrueForAll(IsOneSample) && lots.Count <= readouts.CountBy(readout => readout.Time).Max(time => time.Value))
            {
                return lots;
            }
        }

        var runs = new List<List<Readout>> { new() };
        foreach (var readout in readouts)
        {
            if (runs[^1] is [.., var last] && readout.Time <= last.Time)
            {
                runs.Add([]);
            }

            runs[^1].Add(readout);
        }

        if (runs.Find(run => run[0].Time != runs[0][0].Time) is [var stray, ..])
        {
            context.Fault(
                stray.Row,
                context.Roles[Role.Time],
                "Read-outs at this stress repeat a time. Add a column that names each sample, or add the samples up."
            );
        }

        return runs;
    }

    private Readout? Read(int row, Column column, double time, double[]? levels)
    {
        context.ThrowIfCancelled();
        if (double.IsNaN(time))
        {
            context.Fault(row, context.Roles[Role.Time] ?? column, "A read-out needs its time. Fill it in, or leave the row out with skipRows.");
        }

        var roles = context.Roles;
        int? Optional(Role role) => roles[role] is { } other && !Column.IsNothing(other[row]) ? context.WholeNumber(row, other) : null;
        var (failures, tested) = Counts(row, column);
        if (column.Topic == Topic.Survival && tested is null && Optional(Role.Tested) is { } size)
        {
            failures = size - failures;
        }

        var readout = new Readout(row, column, time, levels, failures)
        {
            Tested = tested ?? Optional(Role.Tested),
            Passed = Optional(Role.Passed),
            Removed = Optional(Role.Removed) ?? 0,
        };
        return context.IsFaulty(row) ? null : readout;
    }

    private List<(int Above, int Below)> FractionsIn(Column column)
    {
        if (!sampledFractions.TryGetValue(column, out var fractions))
        {
            fractions = [.. column.Sample.Select(cell => Shapes.FractionOf(cell.ToString())).OfType<(int, int)>()];
            sampledFractions[column] = fractions;
        }

        return fractions;
    }

    private (int Failures, int? Tested) Counts(int row, Column column)
    {
        var cell = column[row];
        if (cell.Kind == CellKind.Date)
        {
            context.Fault(
                row,
                column,
                "Is a date. The spreadsheet may have made it of a text such as 1/77: format the column as text, and type it again."
            );
            return (0, null);
        }

        if (Shapes.FractionOf(cell.ToString()) is not var (above, below))
        {
            // In a table that lists what left the test, a blank is none.
            var isNone =
                Column.IsNothing(cell)
                && (!cell.IsEmpty || context.Roles.Has(Role.Removed) || !column.Sample.Exists(other => Numbers.Either(other) == 0));
            return (isNone ? 0 : context.WholeNumber(row, column) ?? 0, null);
        }

        // 77/1 is the sample size first, and under Passed 76/77 is one failure.
        var fractions = FractionsIn(column);
        if (fractions.TrueForAll(one => one.Above >= one.Below) && fractions.Exists(one => one.Above > one.Below))
        {
            return (below, above);
        }

        if (column.Topic == Topic.Survival)
        {
            return (Math.Max(0, below - above), below);
        }

        if (!column.Header.MentionsFailure && fractions.TrueForAll(one => 2 * one.Above > one.Below) && wide != WideBy.ByTime)
        {
            context.Log.Warn(
                "file",
                $"The fractions under {column.Quoted} were taken as failed over tested, though they are high. If they count the units that passed, head the column Passed."
            );
        }

        return (above, below);
    }
}
