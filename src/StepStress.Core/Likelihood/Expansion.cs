using StepStress.Core.Numerics;

namespace StepStress.Core.Likelihood;

/// <summary>A log-likelihood at a point, with its first two derivatives. Sums are built in place.</summary>
/// <param name="information">The negative of the second derivatives.</param>
public sealed class Expansion(Matrix information)
{
    /// <summary>The information of a parameter that is taken as known.</summary>
    private const double Certain = 1e100;

    public Expansion(int size)
        : this(new Matrix(size)) { }

    /// <summary>For a point at which the results cannot occur. It must not be changed.</summary>
    public static Expansion Impossible { get; } = new(0) { Value = double.NegativeInfinity };

    public double Value { get; set; }

    public double[] ScoreEntries { get; } = new double[information.Size];

    public Vector Score => new(ScoreEntries);

    public Matrix Information => information;

    public bool IsFinite
    {
        get
        {
            var sum = Value + Score.MaxNorm;
            foreach (var entry in information.Entries)
            {
                sum += entry;
            }

            return double.IsFinite(sum);
        }
    }

    public void AddScore(double weight, Vector gradient)
    {
        for (var i = 0; i < ScoreEntries.Length; i++)
        {
            ScoreEntries[i] += weight * gradient[i];
        }
    }

    /// <summary>Treats a parameter as known: it gets no score and no variance, so a search leaves it alone.</summary>
    public void Pin(int index)
    {
        ScoreEntries[index] = 0;
        information.Isolate(index, Certain);
    }

    public bool IsPinned(int index) => information[index, index] == Certain;
}
