using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>A column of times, in the unit of the answer.</summary>
internal sealed class Times(Column column)
{
    public Column Column => column;

    /// <summary>NaN where the cell is blank or at fault.</summary>
    public double[] Values { get; } = new double[column.Count];

    /// <summary>What a cell says by itself, as 2000+ does.</summary>
    public Outcome[] Outcomes { get; } = new Outcome[column.Count];

    /// <summary>The last inspection passed, where it is known. Null if it is for no row.</summary>
    public double[]? Afters { get; private set; }

    public void SetAfter(int row, double after)
    {
        if (Afters is null)
        {
            Afters = new double[Values.Length];
            Array.Fill(Afters, double.NaN);
        }

        Afters[row] = after;
    }
}
