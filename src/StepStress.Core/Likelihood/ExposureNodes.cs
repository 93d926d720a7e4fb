using System.Runtime.InteropServices;
using MathNet.Numerics.Integration;
using StepStress.Core.Life;
using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Core.Likelihood;

/// <summary>
/// The exposure before each episode, as a sum of weight · exp(−point · position). A held segment is one node, and a
/// ramp the nodes of Gauss–Legendre panels. They are laid once for all points, so the likelihood is smooth, and one
/// pass over an arm serves all its episodes.
/// </summary>
internal sealed class ExposureNodes
{
    /// <summary>Ramps are integrated to about 1e-9 up to a working slope of 30, and to 1% at this one.</summary>
    public const double SteepestOnRamps = 150;
    private const double UsualSteepness = 30;

    /// <summary>Panels shrink towards a stress of 0 until they are this share of the way between two episodes.</summary>
    private const double Sliver = 1e-6;

    /// <summary>The rule for each width of a panel in u.</summary>
    private static readonly (double Widest, GaussLegendreRule Rule)[] Rules =
    [
        (0.0015, new(0, 1, 2)),
        (0.012, new(0, 1, 3)),
        (0.07, new(0, 1, 5)),
        (0.25, new(0, 1, 10)),
    ];

    private readonly Frame frame;
    private readonly TestLayout layout;
    private readonly List<Episode> episodes;

    /// <summary>For each node, the log of its weight and then its position.</summary>
    private readonly List<double> nodes;

    /// <summary>Where in that list the nodes before each episode end, and those of its arm's cycle.</summary>
    private readonly (int Own, int Cycle)[] ends;

    public ExposureNodes(Frame frame, TestResults results)
    {
        this.frame = frame;
        layout = results.Layout;
        episodes = results.Episodes.All;

        // A long list that grew by doubling would need three times its size.
        nodes = layout.Conditions.Length > 1000 ? new((int)Math.Min(1e8, About(results) * (2 + frame.Slopes))) : [];
        ends = new (int, int)[episodes.Count];
        for (var first = 0; first < episodes.Count;)
        {
            first = LayArm(first);
        }
    }

    public int Count => nodes.Count / (2 + frame.Slopes);

    /// <summary>About how many nodes a test needs, without laying them.</summary>
    public static double About(TestResults results)
    {
        var count = (double)results.Layout.Conditions.Length;
        if (!results.Layout.HasRamps)
        {
            return count;
        }

        var stress = results.Layout.Stress;
        var widths = results.Tested.High - results.Tested.Low;

        // Towards a stress of 0, 1/S runs away much faster than ln S, and so needs more panels.
        var fromRest = stress.Scales.Contains(StressScale.Reciprocal) ? 600 : 220;
        foreach (var ramp in results.Layout.Profiles.SelectMany(profile => profile.Segments).Where(segment => segment.IsRamp))
        {
            var first = stress.At(ramp.Stresses);
            var last = results.Layout.ConditionAfter(ramp, ramp.Duration);
            var share = Enumerable.Range(0, stress.Scales.Length).Max(j => Math.Abs(last.Terms[j] - first.Terms[j]) / (widths[j] + 1e-300));
            count += first.IsAtRest || last.IsAtRest ? fromRest : 4 + (110 * (share < 3 ? share : 3));
        }

        return count + (3.0 * results.Episodes.All.Count);
    }

    /// <summary>Writes the exposure before each episode.</summary>
    public void Sum(in SmallVector point, Span<ExposureSum> before)
    {
        var next = 0;
        for (var first = 0; first < episodes.Count;)
        {
            var running = new ExposureSum(frame.Size);
            var last = first;
            for (; last < episodes.Count && episodes[last].Arm == episodes[first].Arm; last++)
            {
                AddNodes(ref running, point, ref next, ends[last].Own);
                before[last] = running;
            }

            AddNodes(ref running, point, ref next, ends[first].Cycle);
            for (; first < last; first++)
            {
                if (episodes[first].Cycles > 0)
                {
                    before[first].Add(episodes[first].Cycles, running);
                }
            }
        }
    }

    private void AddNodes(ref ExposureSum sum, in SmallVector point, ref int next, int end)
    {
        var all = CollectionsMarshal.AsSpan(nodes);
        var width = 1 + frame.Slopes;
        for (; next < end; next += 1 + width)
        {
            var position = all.Slice(next + 1, width);
            var logExposure = all[next];
            for (var k = 0; k < position.Length; k++)
            {
                logExposure -= point[k] * position[k];
            }

            sum.Add(logExposure, position);
        }
    }

    /// <summary>Lays the nodes of one arm, as far as its episodes need them. Returns the next arm's first episode.</summary>
    private int LayArm(int first)
    {
        var arm = episodes[first].Arm;
        var profile = layout.Profiles[arm];
        var segment = 0;
        var time = 0.0;
        void LayUntil(int lastSegment, double until)
        {
            for (; segment < lastSegment; segment++)
            {
                Lay(arm, segment, time, profile.EndOf(segment));
                time = profile.EndOf(segment);
            }

            Lay(arm, segment, time, until);
            time = until;
        }

        var last = first;
        var repeated = false;
        for (; last < episodes.Count && episodes[last].Arm == arm; last++)
        {
            LayUntil(episodes[last].Segment - layout.FirstSegment(arm), episodes[last].Start);
            ends[last].Own = nodes.Count;
            repeated |= episodes[last].Cycles > 0;
        }

        if (repeated)
        {
            LayUntil(profile.Segments.Length - 1, profile.Cycle);
        }

        ends[first].Cycle = nodes.Count;
        return last;
    }

    private void Lay(int arm, int index, double from, double to)
    {
        if (to <= from)
        {
            return;
        }

        var profile = layout.Profiles[arm];
        var segment = profile.Segments[index];
        if (segment.IsRamp)
        {
            var origin = profile.StartOf(index);
            LayPanels(segment, PlaceOn(segment, from - origin), PlaceOn(segment, to - origin), Sliver * (to - from));
        }
        else
        {
            var condition = layout.Conditions[layout.FirstSegment(arm) + index];
            Add(to - from, new(0, frame.Position(condition.Terms), frame.BaseHeight(condition.Terms) + condition.Offset));
        }
    }

    private void LayPanels(Segment ramp, in Place from, in Place to, double shortest)
    {
        WorkMeter.Checkpoint();
        var length = to.Time - from.Time;
        var rise = RelativeRise(ramp, from.Time, to.Time);
        var middle = PlaceOn(ramp, from.Time + (length / 2));
        var width = Distance(from, middle) + Distance(middle, to);

        // Far outside the tested range a ramp adds little, so panels may be wider there.
        var outside = Math.Max(0, Math.Min(Remoteness(from), Remoteness(to)) - 1);
        var isFine = Math.Abs(rise) <= 3.001 && width <= Rules[^1].Widest + (outside / 2);
        if (!isFine && length > shortest && middle.Time > from.Time && middle.Time < to.Time && !(from.IsAtRest && middle.IsAtRest))
        {
            var cut = Math.Abs(rise) <= 3.001 ? middle : PlaceOn(ramp, from.Time + (length * (rise > 0 ? 0.25 : 0.75)));
            LayPanels(ramp, from, cut, shortest);
            LayPanels(ramp, cut, to, shortest);
            return;
        }

        // A panel near the foot of a ramp weighs too little to need many digits.
        var needed = Math.Max(width, Math.Abs(rise) / 10);
        needed = length < 2000 * shortest && Math.Abs(rise) > 1 ? Rules[^2].Widest : needed;
        var rule = Array.Find(Rules, one => needed <= one.Widest).Rule ?? Rules[^1].Rule;
        for (var i = 0; i < rule.Order; i++)
        {
            Add(length * rule.GetWeight(i), PlaceOn(ramp, from.Time + (length * rule.GetAbscissa(i))));
        }
    }

    /// <summary>
    /// The greatest change of a stress, over its least distance from where its relation is singular; negative if it
    /// falls. No panel may be long beside that distance.
    /// </summary>
    private double RelativeRise(Segment ramp, double from, double to)
    {
        var greatest = 0.0;
        for (var j = 0; j < ramp.Stresses.Length; j++)
        {
            var rate = ramp.Rates![j];
            var nearest = ramp.Stresses[j] + (rate * (rate > 0 ? from : to)) - layout.Stress.Scales[j].Lowest;
            var rise = rate == 0 ? 0 : rate * (to - from) / Math.Max(nearest, 1e-300);
            greatest = Math.Abs(rise) > Math.Abs(greatest) ? rise : greatest;
        }

        return greatest;
    }

    private static double Distance(in Place one, in Place other) =>
        (one.Position - other.Position).MaxNorm + (Math.Abs(one.BaseLogScale - other.BaseLogScale) / UsualSteepness);

    private double Remoteness(in Place place) =>
        Math.Max(place.Position.With(0, 0).MaxNorm, Math.Abs(place.BaseLogScale - frame.LogTypicalLife) / UsualSteepness);

    private Place PlaceOn(Segment ramp, double time)
    {
        Span<double> stresses = stackalloc double[StressModel.MostStresses];
        ramp.StressesAfter(time, stresses);
        var terms = layout.Stress.TermsAt(stresses, out var offset);
        return new(time, frame.Position(terms), frame.BaseHeight(terms) + offset);
    }

    private void Add(double duration, in Place place)
    {
        if (place.IsAtRest)
        {
            return;
        }

        nodes.Add(Math.Log(duration) - place.BaseLogScale);
        for (var k = 0; k <= frame.Slopes; k++)
        {
            nodes.Add(place.Position[k]);
        }
    }

    /// <param name="BaseLogScale">ln θ there, where all working parameters are 0.</param>
    private readonly record struct Place(double Time, SmallVector Position, double BaseLogScale)
    {
        public bool IsAtRest => double.IsPositiveInfinity(BaseLogScale);
    }
}
