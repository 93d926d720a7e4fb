using StepStress.Core.Life;
using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Core.Information;

/// <summary>A point of the life distribution in use, with what its gradient needs.</summary>
/// <param name="Z">ln(exposure) / σ at that time.</param>
/// <param name="MeanTerms">The terms up to that time, weighted by exposure.</param>
/// <param name="Stretch">d ln time / d ln exposure there: 1 at a held stress.</param>
internal readonly record struct LifeInUse(double Time, double Z, SmallVector MeanTerms, double Stretch)
{
    public static LifeInUse AtQuantile(LifeModel life, Profile use, double z)
    {
        if (use.IsHeld)
        {
            var terms = life.Stress.TermsAt(use.Segments[0].Stresses, out var offset);
            return new(Math.Exp(life.Line.LogScaleAt(terms, offset) + (life.Law.Sigma * z)), z, terms, 1);
        }

        var exposure = new Exposure(use, life.OnItsLine());
        var time = exposure.TimeAt(Math.Exp(life.Law.Sigma * z));
        var reading = exposure.Read(Math.Min(time, 1e300));

        // An error in the life spans whole cycles, so the rate at one moment of a cycle says nothing of it.
        var stretch = use.Repeats && time > use.Cycle ? 1 : reading.Total / (time * reading.Rate);
        return new(time, z, reading.MeanTerms, stretch);
    }

    public static LifeInUse AtTime(LifeModel life, Profile use, double time)
    {
        if (use.IsHeld)
        {
            var terms = life.Stress.TermsAt(use.Segments[0].Stresses, out var offset);
            return new(time, (Math.Log(time) - life.Line.LogScaleAt(terms, offset)) / life.Law.Sigma, terms, 1);
        }

        var reading = new Exposure(use, life.OnItsLine(), time).Read(time);
        return new(time, Math.Log(Math.Max(reading.Total, 1e-300)) / life.Law.Sigma, reading.MeanTerms, 1);
    }
}
