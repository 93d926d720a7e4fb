using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference;

/// <summary>
/// Runs a protocol with whole units. Failures are drawn in order: with m units on test, the next comes after a
/// further cumulative hazard that is exponential with mean 1/m. For one thread at a time.
/// </summary>
/// <param name="scales">θ at each stage. It may be 0 (every unit fails in its first cycle) or +∞ (none fails).</param>
public sealed class Simulator(Protocol protocol, LifeLaw law, double[] scales)
{
    private readonly Tally[] tallies = new Tally[protocol.Stages];
    private readonly List<Observation> rows = [];
    private readonly bool wholeCycles = law.Family.WholeCycles;

    /// <summary>About how many seconds a run with so many failures takes.</summary>
    public static double Seconds(Protocol protocol, double failures) => 2e-8 * (failures + (2.0 * protocol.Arms.Sum(arm => arm.Segments.Length)));

    /// <summary>One run's totals, which hold until the next run. They ignore inspections.</summary>
    public Tally[] Tally(ref Draws draws)
    {
        Run(ref draws, keepRows: false);
        return tallies;
    }

    public TestResults Results(ref Draws draws)
    {
        rows.Clear();
        Run(ref draws, keepRows: true);
        return new([.. rows], protocol.Stages, protocol.ChangeTimes);
    }

    private void Run(ref Draws draws, bool keepRows)
    {
        Array.Clear(tallies);
        foreach (var arm in protocol.Arms)
        {
            var (left, exposure, hazard) = (arm.Units, 0.0, 0.0);
            foreach (ref readonly var segment in arm.Segments.AsSpan())
            {
                if (left == 0)
                {
                    break;
                }

                var (scale, length, entering) = (scales[segment.Stage], segment.End - segment.Start, left);
                var further = length == 0 || double.IsInfinity(scale) ? 0 : length / scale;
                var lastHazard = hazard + law.AddedHazard(exposure, hazard, further);
                var time = 0.0;
                for (; left > 0 && (hazard += draws.NextExponential() / left) < lastHazard; left--)
                {
                    var lived = scale * (law.ExposureAt(hazard) - exposure);
                    lived = wholeCycles ? Math.Ceiling(lived) : lived;
                    lived =
                        lived > length ? length
                        : lived > 0 ? lived
                        : wholeCycles ? 1
                        : double.Epsilon;
                    time += lived;
                    if (keepRows)
                    {
                        var failure = new Observation(segment.Start + lived, true, 1, segment.Stage);
                        rows.Add(arm.Inspections?.Record(failure, protocol.ChangeTimes) ?? failure);
                    }
                }

                ref var tally = ref tallies[segment.Stage];
                tally = new(
                    Math.Max(tally.AtRisk, entering),
                    tally.Failures + entering - left,
                    tally.TimeOnTest + time + (left > 0 ? left * length : 0)
                );

                // To the nearest unit, halves down.
                var withdrawn = (int)Math.Ceiling((segment.WithdrawShare * left) - 0.5 - 1e-9);
                if (keepRows && withdrawn > 0)
                {
                    rows.Add(new(segment.End, false, withdrawn, segment.Stage));
                }

                (left, exposure, hazard) = (left - withdrawn, exposure + further, lastHazard);
            }
        }
    }
}
