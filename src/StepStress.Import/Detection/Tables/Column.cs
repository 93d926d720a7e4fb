using StepStress.Import.Reading;

namespace StepStress.Import.Detection;

/// <summary>A header and the cells under it, in the rows that hold results.</summary>
internal sealed class Column
{
    private const int Sampled = 48;

    private readonly Sheet sheet;
    private readonly List<int> rows;
    private readonly Lazy<Distinct?> distinct;
    private Shape? shape;

    public Column(Sheet sheet, List<int> rows, int index, Header header)
    {
        this.sheet = sheet;
        this.rows = rows;
        Index = index;
        Header = header;
        distinct = new(() => Distinct.Of(this));
    }

    /// <summary>From 0.</summary>
    public int Index { get; }

    public Header Header { get; }

    public Topic Topic => Header.Topic;

    public int Count => rows.Count;

    public string Name => Header.Text == "" ? NameOf(Index) : Phrase.Shorten(Header.Text, 200);

    public string Quoted => Phrase.Quote(Name);

    /// <summary>Null if there are too many to be words, counts or levels.</summary>
    public Distinct? Distinct => distinct.Value;

    /// <summary>Cells that are not empty, spread over the whole column.</summary>
    public List<Cell> Sample => field ??= TakeSample();

    /// <summary>That of most cells. Words such as "survived" may outnumber the numbers in a column of times.</summary>
    public Shape Shape => shape ??= FindShape();

    /// <summary>True if the cells are whole numbers from 0, apart from blanks and dashes.</summary>
    public bool HoldsWholeNumbers => Shape == Shape.Number && Distinct is { } values && values.Cells.All(IsWholeOrNothing);

    /// <summary>True if some cell is more than a mark of 0 or 1 can be.</summary>
    public bool ExceedsOne => DistinctNumbers().Exists(number => number > 1);

    public Cell this[int row] => sheet[rows[row], Index];

    public static string Letter(int index) => (index >= 26 ? Letter((index / 26) - 1) : "") + (char)('A' + (index % 26));

    /// <summary>How a column without a header is named, in answers and in <c>columns</c>.</summary>
    public static string NameOf(int index) => $"(column {Letter(index)})";

    public static bool IsNothing(Cell cell) => cell.IsEmpty || (!cell.HasDigit && StatusWords.IsNothing(StatusWords.Code(cell.ToString())));

    /// <summary>For telling what the column is: NaN if the cell is no plain number.</summary>
    public double NumberAt(int row) => Numbers.Either(this[row]) ?? double.NaN;

    /// <summary>The different plain numbers, if there are not too many.</summary>
    public List<double> DistinctNumbers() => [.. (Distinct?.Cells ?? []).Select(Numbers.Either).OfType<double>().Distinct()];

    public IEnumerable<int> Rows() => Enumerable.Range(0, Count);

    /// <summary>True unless some row has a larger number here than in the other column.</summary>
    public bool NeverExceeds(Column other) => !Rows().Any(row => NumberAt(row) > other.NumberAt(row));

    /// <summary>The cells, where a name that is written only on a unit's first row holds for the rows under it.</summary>
    public Cell[] FilledDown()
    {
        var cells = new Cell[Count];
        for (var row = 0; row < cells.Length; row++)
        {
            cells[row] = this[row].IsEmpty && row > 0 ? cells[row - 1] : this[row];
        }

        return cells;
    }

    private static bool IsWholeOrNothing(Cell cell) => Numbers.Either(cell) is { } number ? number >= 0 && double.IsInteger(number) : IsNothing(cell);

    private List<Cell> TakeSample()
    {
        var sample = new List<Cell>();
        var stride = Math.Max(1, Count / Sampled);
        var row = 0;
        while (row < Count)
        {
            var cell = this[row];
            if (cell.IsEmpty)
            {
                row++;
                continue;
            }

            // An uneven stride cannot fall in step with rows that alternate.
            sample.Add(cell);
            row += stride == 1 ? 1 : stride + (sample.Count % 3) - 1;
        }

        return sample;
    }

    private Shape FindShape()
    {
        var told = Sample.FindAll(cell => cell.HasDigit || Header.Topic is not (Topic.Time or Topic.Start or Topic.After) && !IsNothing(cell));
        if (told.Count == 0)
        {
            return Sample.Count == 0 ? Shape.Empty : Shape.Text;
        }

        var shapes = told.ConvertAll(cell => cell.ShapeOf());
        var values = shapes.FindAll(one => one != Shape.Text);
        return 3 * values.Count < shapes.Count ? Shape.Text : values.CountBy(one => one).MaxBy(one => one.Value).Key;
    }
}
