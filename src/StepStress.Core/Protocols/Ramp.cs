using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Protocols;

/// <summary>Integrates 1/θ along a segment whose stresses change, by Gauss–Legendre panels that follow the life.</summary>
internal readonly struct Ramp(Segment segment, LifeModel life)
{
    /// <summary>Ten nodes integrate so much change of ln θ to about 1e-13.</summary>
    private const double WidestLogChange = 5;

    /// <summary>Beyond this ln θ the rate is 0 or endless in any case.</summary>
    private const double FarLogScale = 700;

    /// <summary>Panels shrink towards a stress of 0 until they are this share of the ramp.</summary>
    private const double Sliver = 1e-14;

    /// <summary>ln θ and the terms, at a time from the segment's start.</summary>
    public double LogScaleAfter(double time, out SmallVector terms)
    {
        Span<double> stresses = stackalloc double[StressModel.MostStresses];
        segment.StressesAfter(time, stresses);
        terms = life.Stress.TermsAt(stresses, out var offset);
        return life.Line.LogScaleAt(terms, offset);
    }

    /// <summary>Where the panel that starts at a time should end, at most at the end of the ramp.</summary>
    public double PanelEnd(double from, double end)
    {
        var width = end - from;
        for (var j = 0; j < segment.Stresses.Length; j++)
        {
            // A transform is singular at its lowest stress, so no panel may be long beside its distance from there.
            var rate = segment.Rates![j];
            var above = segment.Stresses[j] + (rate * from) - life.Stress.Scales[j].Lowest;
            if (rate != 0)
            {
                var shortest = Sliver * Math.Min(end, 1 / Math.Abs(rate));
                width = Math.Min(width, Math.Max(Math.Max(shortest, Sliver * from), above / Math.Abs(rate) / (rate > 0 ? 1 : 2)));
            }
        }

        var atStart = Clamped(from);
        var fromRest = double.IsPositiveInfinity(LogScaleAfter(from, out _));
        var narrowest = Math.Max(Sliver * from, 1e-300);
        while (!fromRest && width > narrowest && IsSteep(from, atStart, width))
        {
            width /= 2;
        }

        return width == end - from ? end : from + width;
    }

    /// <summary>The exposure over part of one panel, and the same weighted by the terms' distance from the line's anchor.</summary>
    public double Integrate(double from, double to, out SmallVector moment)
    {
        var sum = 0.0;
        moment = default;
        for (var i = 0; i < Quadrature.Nodes.Length; i++)
        {
            var logScale = LogScaleAfter(from + ((to - from) * Quadrature.Nodes[i]), out var terms);
            var exposure = (to - from) * Quadrature.Weights[i] * Math.Exp(-logScale);
            sum += exposure;
            moment += exposure * (terms - life.Line.Anchor);
        }

        return sum;
    }

    private bool IsSteep(double from, double atStart, double width)
    {
        var atMiddle = Clamped(from + (width / 2));
        return Math.Abs(atMiddle - atStart) + Math.Abs(Clamped(from + width) - atMiddle) > WidestLogChange;
    }

    private double Clamped(double time) => Math.Clamp(LogScaleAfter(time, out _), -FarLogScale, FarLogScale);
}
