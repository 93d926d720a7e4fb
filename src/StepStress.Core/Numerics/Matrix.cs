namespace StepStress.Core.Numerics;

/// <summary>
/// A symmetric matrix of any size, changed in place. It holds its lower triangle row by row. A row may leave out its
/// leading zeros (skyline storage), so thousands of parameters that share only a few others cost linear time.
/// </summary>
public readonly struct Matrix
{
    private static readonly int[] FullRows = DiagonalsOf(new int[64]);

    private readonly double[] entries;

    /// <summary>Where each row ends among the entries.</summary>
    private readonly int[] diagonals;

    public Matrix(int size)
        : this(size, size <= FullRows.Length ? FullRows : DiagonalsOf(new int[size])) { }

    /// <param name="firstColumns">For each row, the first column that may differ from 0.</param>
    public Matrix(int[] firstColumns)
        : this(firstColumns.Length, DiagonalsOf(firstColumns)) { }

    private Matrix(int size, int[] diagonals)
    {
        Size = size;
        this.diagonals = diagonals;
        entries = new double[size == 0 ? 0 : diagonals[size - 1] + 1];
    }

    public int Size { get; }

    /// <summary>All the rows, one after another.</summary>
    public Span<double> Entries => entries;

    /// <summary>An entry that is stored. Its mirror image is the same entry.</summary>
    public ref double this[int row, int column] =>
        ref entries[diagonals[Math.Max(row, column)] - Math.Abs(row - column)];

    /// <summary>The stored part of a row, which ends on the diagonal.</summary>
    public Span<double> Row(int row, out int firstColumn)
    {
        var start = row == 0 ? 0 : diagonals[row - 1] + 1;
        firstColumn = row - (diagonals[row] - start);
        return entries.AsSpan(start, row - firstColumn + 1);
    }

    public Matrix Copy()
    {
        var copy = new Matrix(Size, diagonals);
        Entries.CopyTo(copy.entries);
        return copy;
    }

    /// <summary>Adds weight · v vᵀ.</summary>
    public void AddOuter(double weight, Vector v) => AddCross(weight / 2, v, v);

    /// <summary>Adds weight · (a bᵀ + b aᵀ).</summary>
    public void AddCross(double weight, Vector a, Vector b)
    {
        for (var i = 0; i < Size && i < Math.Max(a.Entries.Length, b.Entries.Length); i++)
        {
            var row = Row(i, out var first);
            var fromA = weight * a[i];
            var fromB = weight * b[i];
            for (var j = 0; j < row.Length; j++)
            {
                row[j] += (fromA * b[first + j]) + (fromB * a[first + j]);
            }
        }
    }

    /// <summary>Sets a row and its column to 0, but for the diagonal.</summary>
    public void Isolate(int index, double diagonal)
    {
        Row(index, out _).Clear();
        for (var i = index + 1; i < Size; i++)
        {
            var row = Row(i, out var first);
            if (first <= index)
            {
                row[index - first] = 0;
            }
        }

        this[index, index] = diagonal;
    }

    /// <summary>M v.</summary>
    public Vector Times(Vector v)
    {
        var product = new double[Size];
        for (var i = 0; i < Size; i++)
        {
            var row = Row(i, out var first);
            for (var j = 0; j < row.Length - 1; j++)
            {
                product[i] += row[j] * v[first + j];
                product[first + j] += row[j] * v[i];
            }

            product[i] += row[^1] * v[i];
        }

        return new(product);
    }

    public MatrixFactors Factor() => new(Copy());

    private static int[] DiagonalsOf(int[] firstColumns)
    {
        var diagonals = new int[firstColumns.Length];
        for (var row = 1; row < diagonals.Length; row++)
        {
            diagonals[row] = diagonals[row - 1] + row - firstColumns[row] + 1;
        }

        return diagonals;
    }
}
