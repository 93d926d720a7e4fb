using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>
/// The likelihood of a life-stress line, in working parameters (a, b, ln σ). The stress is scaled to u, from −1 to 1
/// over the stages that saw any unit, and the line's height is <see cref="Origin"/> + <see cref="Unit"/> · (a + b·u).
/// </summary>
public abstract class Likelihood
{
    protected Likelihood(LifeFamily family, Link link, TestResults results, double[] x)
    {
        (Family, Link, Results, Tallies) = (family, link, results, results.Tallies());
        var (low, high, time) = (double.PositiveInfinity, double.NegativeInfinity, 0.0);
        for (var stage = 0; stage < x.Length; stage++)
        {
            (low, high) = Tallies[stage].TimeOnTest == 0 ? (low, high) : (Math.Min(low, x[stage]), Math.Max(high, x[stage]));
            Failures += Tallies[stage].Failures;
        }

        foreach (ref readonly var row in results.Rows.AsSpan())
        {
            time += row.Count * row.Time;
        }

        (Centre, HalfWidth, TypicalLife) = ((low + high) / 2, (high - low) / 2, time / Failures);
        Positions = Array.ConvertAll(x, Position);
    }

    public LifeFamily Family { get; }

    public Link Link { get; }

    public Tally[] Tallies { get; }

    public int Failures { get; }

    public double Centre { get; }

    /// <summary>0 if all the time on test was at one stress.</summary>
    public double HalfWidth { get; }

    /// <summary>The u of each stage.</summary>
    public double[] Positions { get; }

    public double Origin => Link == Link.LogLife ? Math.Log(TypicalLife) : 0;

    public double Unit => Link == Link.LogLife ? 1 : 1 / TypicalLife;

    public TestResults Results { get; }

    /// <summary>True if a climb from near one maximum is likely to miss a higher.</summary>
    public virtual bool MayHaveSeveralPeaks => false;

    /// <summary>The time on test over the failures.</summary>
    protected double TypicalLife { get; }

    /// <param name="x">The transformed stress of each stage.</param>
    public static Likelihood Of(LifeFamily family, Link link, TestResults results, double[] x) =>
        family.HasConstantHazard ? new ConstantHazardLikelihood(family, link, results, x) : new ExposureLikelihood(family, results, x);

    public double Position(double x) => (x - Centre) / HalfWidth;

    public abstract Surface At(Triple point);

    /// <summary>Enough starting points to find the highest maximum.</summary>
    public abstract IEnumerable<Triple> Starts();
}
