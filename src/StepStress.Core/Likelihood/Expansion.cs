using StepStress.Core.Numerics;

namespace StepStress.Core.Likelihood;

/// <summary>A log-likelihood at a point, with its derivatives in the working parameters. Sums are built in place.</summary>
internal struct Expansion(int size)
{
    /// <summary>The information of a parameter that is taken as known.</summary>
    private const double Certain = 1e100;

    public double Value;
    public SmallVector Score;

    /// <summary>The negative of the second derivatives.</summary>
    public SymmetricMatrix Information = new(size);

    public static Expansion Impossible { get; } = new(0) { Value = double.NegativeInfinity };

    public readonly bool IsFinite => double.IsFinite(Value) && Score.IsFinite && Information.IsFinite;

    /// <summary>True if the parameter was pinned.</summary>
    public readonly bool IsPinned(int index) => Information[index, index] == Certain;

    /// <summary>Treats a parameter as known: it gets no score and no variance, so a search leaves it alone.</summary>
    public void Pin(int index)
    {
        Score = Score.With(index, 0);
        for (var other = 0; other < Information.Size; other++)
        {
            Information[index, other] = other == index ? Certain : 0;
        }
    }
}
