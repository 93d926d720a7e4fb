using StepStress.Core.Life;
using StepStress.Core.Likelihood;

namespace StepStress.Core.Inference.Regression;

/// <summary>Why a likelihood has no maximum, in words that follow "because".</summary>
internal static class NoMaximum
{
    /// <summary>Counting stops here, far above the parameters of any model.</summary>
    private const int MostReadOuts = 30;

    /// <summary>A reason that is plain before any climb; null if there is none.</summary>
    public static string? Foreseen(Frame frame, TestResults results)
    {
        if (results.Failures == 0)
        {
            return "no unit failed";
        }

        if (frame.Confounded is { } terms)
        {
            return OfConfounded(frame.Stress, terms);
        }

        // A range keeps a slope finite, and sets it where the results do not.
        if (frame.Bounds.Sides is not [])
        {
            return null;
        }

        if (frame.Model.EstimatesSpread && ReadOuts(results) is { } readOuts && readOuts < frame.Size)
        {
            return $"the results show the share failed at only {readOuts} {(readOuts == 1 ? "time" : "times")}, which many sets of the {frame.Size} parameters fit equally well. "
                + "It needs more inspections, or the shape, sigma or slope given in known";
        }

        if (frame is { Slopes: > 0, Model.EstimatesSpread: true } && IsOneRampFromZero(results))
        {
            return "all units were on one ramp from a stress of 0, on which a steeper power and a wider spread give the very same lives. "
                + "It needs a ramp of another rate, or the slope, shape or sigma given in known";
        }

        return frame.Slopes == 1 && FailuresAreAtOneEnd(frame, results)
            ? "every failure is at the highest stress, or every one at the lowest, so the steeper the line the better it fits. "
                + $"It needs a failure at a second stress, or the slope or its range in {KnownField(frame.Stress)}"
            : null;
    }

    /// <param name="highest">The highest climb.</param>
    public static string Explain(Frame frame, TestResults results, SearchResult? highest)
    {
        if (highest is not { End: not Termination.NeverStarted } climb)
        {
            return results.Layout.HasRests || results.Layout.HasRamps
                ? "a unit failed while its stress was 0, where nothing ages under this relation. Check its time and its profile"
                : "the likelihood is too small to compute at any starting point. Check the times, and any known values";
        }

        var point = climb.Point;
        if (frame.LogSigmaAt(point) < -5)
        {
            return "the failures are so few, or so tied, that the line can pass through them all, and the fit improves without end as the spread shrinks. "
                + "It needs more distinct failure times, or the shape or sigma given in known";
        }

        if (frame.Model.Link == Link.LinearHazard && (frame.Slopes == 0 || Math.Abs(point[1]) > 0.999 * point[0]) && point[0] < 30)
        {
            return "the best straight line would need a hazard of zero or less at a tested stress. Try the link logLife";
        }

        if (climb.End is Termination.OutOfSteps or Termination.Stalled)
        {
            return "the search was still creeping along a ridge when it had to stop, so no point on it is an estimate. "
                + "The results hardly tell the slope from the spread: they need more failures, or one of the two given in known";
        }

        return frame.Slopes == 0
            ? "the fit goes on improving as the life or the spread grows or shrinks without bound. It needs more failures, at known times"
            : "the fit goes on improving as the slope or the spread grows without bound. It needs more failures, at known times and at two stresses or more";
    }

    public static string TermName(StressModel stress, int term) => term < stress.Scales.Length ? stress.Names[term] : "the interaction";

    private static string KnownField(StressModel stress) =>
        stress.TermCount > 1 ? "known.slopes or known.slopeRanges" : "known.slope or known.slopeRange";

    private static string OfConfounded(StressModel stress, int[] terms)
    {
        if (stress.TermCount == 1)
        {
            return "all the time on test was at one stress, so nothing shows how life changes with stress. "
                + $"Give the slope from a handbook or an earlier test in {KnownField(stress)}, or test at a second stress";
        }

        return terms is [var only]
            ? $"{TermName(stress, only)} was the same throughout the test, so nothing shows how life changes with it. Give its slope in known.slopes, or test at a second value"
            : $"{string.Join(" and ", terms.Select(term => TermName(stress, term)))} rise and fall together in this test, so their effects cannot be told apart. "
                + "Give one of their slopes in known.slopes, or add a condition that changes one alone";
    }

    /// <summary>How many times any unit was seen at, over all arms; null if a failure was timed, or there are many.</summary>
    private static int? ReadOuts(TestResults results)
    {
        if (!results.HasInspections || Array.Exists(results.Rows, row => row.Failed && !row.IsInspected))
        {
            return null;
        }

        var seen = new HashSet<(int Arm, double Time)>();
        foreach (var row in results.Rows.TakeWhile(_ => seen.Count < MostReadOuts))
        {
            seen.Add((row.Arm, row.Time));
            seen.Add((row.Arm, row.IsInspected ? row.After : row.Time));
        }

        return seen.Count < MostReadOuts ? seen.Count(readOut => readOut.Time > 0) : null;
    }

    /// <summary>The exposure is then a power of the time. The ridge is exactly level, so any peak on it would be an error of the quadrature.</summary>
    private static bool IsOneRampFromZero(TestResults results)
    {
        var layout = results.Layout;
        if (!layout.HasRamps || !layout.HasRests)
        {
            return false;
        }

        var arms = Enumerable.Range(0, results.Arms.Length).Where(arm => results.Arms[arm].Latest > 0).ToList();
        var ramp = layout.Profiles[arms[0]].Segments[0];
        bool StaysOnIt(int arm)
        {
            var first = layout.Profiles[arm].Segments[0];
            return results.Arms[arm].Latest <= first.Duration && first.Stresses.SequenceEqual(ramp.Stresses) && first.Rates.AsSpan().SequenceEqual(ramp.Rates);
        }

        bool IsPowerOfTime(int j) => ramp.Rates![j] == 0 || (ramp.Stresses[j] == 0 && layout.Stress.Scales[j] == StressScale.InversePower);
        return ramp.IsRamp && Enumerable.Range(0, ramp.Stresses.Length).All(IsPowerOfTime) && arms.TrueForAll(StaysOnIt);
    }

    private static bool FailuresAreAtOneEnd(Frame frame, TestResults results)
    {
        // A wearing unit remembers earlier steps, and a failure found at an inspection may belong to one.
        var layout = results.Layout;
        var forgets = layout.HasStages && frame.Model.Family.HasConstantHazard && !results.HasInspections;
        if (!layout.IsHeld && !forgets)
        {
            return false;
        }

        var allAtTop = true;
        var allAtBottom = true;
        for (var stage = 0; stage < layout.Conditions.Length; stage++)
        {
            if ((layout.IsHeld ? results.Arms[stage].Failures : results.Tallies[stage].Failures) > 0)
            {
                var position = frame.Row(layout.Conditions[stage].Terms)[1];
                allAtTop &= position > 1 - 1e-9;
                allAtBottom &= position < -1 + 1e-9;
            }
        }

        return allAtTop || allAtBottom;
    }
}
