using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>Reads each row's stresses, from their columns or from the headings of groups of rows.</summary>
internal sealed class StressReader(ReadingContext context)
{
    private readonly Dictionary<double[], double[]> shared = new(
        EqualityComparer<double[]>.Create((x, y) => x.SequenceEqual(y), list => list.Aggregate(0, HashCode.Combine))
    );
    private readonly Dictionary<Dimension, string> otherStresses = [];
    private readonly StressUnit?[] units = new StressUnit?[context.Test.Stresses.Length];

    /// <summary>The unit that the file gives its first stress.</summary>
    public StressUnit? Unit => units.FirstOrDefault();

    /// <summary>Null for a row at fault. NaN stands for a stress that a step-stress file does not give.</summary>
    public double[]?[] Read()
    {
        var byRow = new double[]?[context.Table.Count];
        var columns = context.Roles.Stresses.Select((column, stress) => column is null ? FromHeadings(stress) : FromColumn(column, stress)).ToArray();
        if (Array.TrueForAll(columns, values => values is null))
        {
            return byRow;
        }

        var stresses = new double[columns.Length];
        for (var row = 0; context.Reaches(row); row++)
        {
            for (var stress = 0; stress < columns.Length; stress++)
            {
                stresses[stress] = columns[stress]?[row] ?? double.NaN;
            }

            byRow[row] = shared.TryGetValue(stresses, out var known) ? known : Share([.. stresses]);
        }

        return byRow;
    }

    /// <summary>The stresses that head a column of a wide file; null, and a refusal, if the header lacks one.</summary>
    public double[]? Of(Column column)
    {
        var texts = column.Header.Levels is [] ? [new(column.Header.Text, null)] : column.Header.Levels;
        var stresses = context.Test.Stresses.Select((_, stress) => ValueOf(texts, stress, column.Quoted) ?? double.NaN).ToArray();
        if (stresses.Length == 0 || stresses.Any(double.IsNaN))
        {
            context.Log.Refuse(
                "stress",
                $"The column {column.Quoted} is headed by a stress that the design does not have. Give stress, with the same unit, or name the columns to read."
            );
            return null;
        }

        return Share(stresses);
    }

    private double[] Share(double[] stresses) => shared.TryAdd(stresses, stresses) ? stresses : shared[stresses];

    private double? ValueOf(List<StressText> texts, int stress, string source)
    {
        if (StressText.Pick(texts, context.Test.Stresses[stress].Dimension) is not { } text)
        {
            return null;
        }

        if (texts.Count > context.Test.Stresses.Length)
        {
            NoteOthers(texts.Except([text]), source);
        }

        CheckUnit(text.Unit, stress, source);
        return context.Numbers.Read(text.Number);
    }

    private void NoteOthers(IEnumerable<StressText> others, string source)
    {
        foreach (var other in others)
        {
            if (!otherStresses.TryAdd(other.Unit!.Dimension, other.Number) && otherStresses[other.Unit.Dimension] != other.Number)
            {
                context.Log.Warn(
                    "stresses",
                    $"A second stress, in {other.Unit.Name}, varies in {source} and was not used. To fit both, give stresses in place of stress."
                );
            }
        }
    }

    private void CheckUnit(StressUnit? unit, int stress, string source)
    {
        var design = context.Test.Stresses[stress];
        units[stress] ??= unit;
        var expected = StressUnit.Of(design.Unit) ?? units[stress];
        if (unit is not null && expected is not null && unit != expected)
        {
            context.Log.Refuse(
                $"{design.Path}.unit",
                $"The stresses in {source} are in another unit, {unit.Name}. Give {design.Path}.unit and the stresses in the file's unit, or name another column in {StressSearch.PathOf(context, stress)}.",
                unit.Name
            );
        }
    }

    private double[]? FromColumn(Column column, int stress)
    {
        CheckUnit(column.Header.StressUnit, stress, column.Quoted);
        if (column.Distinct is not { } cells)
        {
            context.Log.Refuse(
                "file",
                $"There are more than {TestOutline.MostLevels:N0} different stresses under {column.Quoted}. Give each level's set value, not each unit's reading."
            );
            return null;
        }

        var levels = cells.Cells.Select(cell => LevelOf(cell, stress, column)).ToArray();
        var isBlank = Array.ConvertAll(cells.Texts, text => text is "" or "\"" or "〃" or "''");
        var fillsDown = isBlank.Contains(true) && !column.Rows().Skip(1).Any(row => !isBlank[cells[row]] && cells[row] == cells[row - 1]);
        var headings = fillsDown ? Headings(stress, bareNumbers: true) : [];
        var values = new double[column.Count];
        var last = double.NaN;
        for (var row = 0; context.Reaches(row); row++)
        {
            last = fillsDown && isBlank[cells[row]] ? headings.GetValueOrDefault(row, last) : levels[cells[row]];
            values[row] = last;

            // A step-stress test has its levels in the design, and a survivor's row need not repeat them.
            if (double.IsNaN(last) && (context.Test.NeedsStresses || !isBlank[cells[row]]))
            {
                context.Fault(row, column, context.NotNumber(column[row]));
            }
        }

        if (fillsDown)
        {
            context.Log.Note($"A blank under {column.Quoted} was taken to repeat the stress above it.");
            WarnOfOtherHeadings(row => isBlank[cells[row]] && !headings.ContainsKey(row));
        }

        return values;
    }

    private double LevelOf(Cell cell, int stress, Column column)
    {
        if (context.Numbers.Read(cell) is { } number)
        {
            var shown = cell.IsLabelled ? StressText.In(cell.ToString()).FirstOrDefault()?.Unit : null;
            if (shown?.Dimension == Dimension.Humidity && MeansFraction(number, stress, column))
            {
                return double.Parse($"{number / 100:G15}");
            }

            CheckUnit(shown, stress, column.Quoted);
            return number;
        }

        var text = cell.ToString();
        if (text.EndsWith('°') || text.EndsWith('º'))
        {
            return context.Numbers.Read(text[..^1].Trim()) ?? double.NaN;
        }

        var isPlain = cell.Kind == CellKind.Text && !StressText.HasOtherNumbers(text) && !text.AsSpan().ContainsAny('<', '>', '~');
        return (isPlain ? ValueOf(StressText.In(text), stress, column.Quoted) : null) ?? double.NaN;
    }

    /// <summary>A cell that shows 85% holds 0.85, and a design may give its stresses either way.</summary>
    private bool MeansFraction(double percent, int stress, Column column)
    {
        var design = context.Test.Stresses[stress];
        if (design is { Unit: null, Use: > 0 and <= 1 } && percent > 1)
        {
            context.Log.Warn(
                $"{design.Path}.unit",
                $"The cells under {column.Quoted} show percentages, and were taken as shown although {design.Path}.use "
                    + $"is {Phrase.Number(design.Use.Value)}. Set {design.Path}.unit to % or to fraction.",
                "%",
                "fraction"
            );
        }

        return design.Unit is { } unit && Words.Plain(unit) is "fraction" or "share" or "ratio" or "1";
    }

    /// <summary>Rows such as "Temperature: 85 °C", by the first row of results under each.</summary>
    private Dictionary<int, double> Headings(int stress, bool bareNumbers)
    {
        var headings = new Dictionary<int, double>();
        foreach (var note in context.Table.NoteRows.Where(note => !SummaryLabels.IsStatistic(note.Text) && !Words.Of(note.Text).Contains("use")))
        {
            var bare = bareNumbers ? context.Numbers.Read(note.Text) : null;
            if ((bare ?? ValueOf(StressText.InLabel(note.Text), stress, $"row {note.Number}")) is { } level)
            {
                headings[note.Position] = level;
            }
        }

        return headings;
    }

    /// <summary>A heading such as "Controls" may start a group that does not share the stress above it.</summary>
    private void WarnOfOtherHeadings(Func<int, bool> inheritsStress)
    {
        var between = context.Table.NoteRows.Where(note => !note.IsComment && note.Position > 0 && note.Position < context.Table.Count);
        foreach (var note in between.Where(note => inheritsStress(note.Position) && !SummaryLabels.IsStatistic(note.Text)))
        {
            context.WarnOfNoteRow(
                note,
                $"says {Phrase.Quote(note.Text)}, and the rows under it were taken to be at the stress above it. Head them with their stress alone; or, if that is right, name the row in skipRows."
            );
        }
    }

    private double[]? FromHeadings(int stress)
    {
        if (!context.Test.NeedsStresses)
        {
            return null;
        }

        // A stress column may be filled only on rows of their own.
        var hasEmptyColumn = context.Table.Columns.Exists(column => column is { Topic: Topic.Stress, Shape: Shape.Empty });
        var headings = context.Roles.IsDeclined(Role.Stress) ? [] : Headings(stress, bareNumbers: hasEmptyColumn);
        if (!headings.ContainsKey(0) || headings.Keys.Count(position => position < context.Table.Count) < 2)
        {
            var path = StressSearch.PathOf(context, stress);
            context.Log.Refuse(
                path,
                $"A constant-stress test needs each row's stress, and no such column was found. Name it in {path}; or, for a step-stress test, give changeTimes.",
                ColumnRoles.Names(context.Roles.Free.Where(column => column.Shape is Shape.Number or Shape.Stress))
            );
            return null;
        }

        context.Log.Note("Each row's stress was taken from the heading above it.");
        WarnOfOtherHeadings(row => !headings.ContainsKey(row));
        var values = new double[context.Table.Count];
        for (var row = 0; row < values.Length; row++)
        {
            values[row] = headings.TryGetValue(row, out var level) ? level : values[row - 1];
        }

        return values;
    }
}
