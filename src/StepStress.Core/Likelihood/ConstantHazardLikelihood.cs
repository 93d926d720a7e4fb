using System.Runtime.InteropServices;
using StepStress.Core.Life;
using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Core.Likelihood;

/// <summary>Exponential and geometric lives in stages. Each stage's failures and time survived say all, apart from failures found at inspections.</summary>
internal sealed class ConstantHazardLikelihood : LifeLikelihood
{
    private readonly Stage[] stages;

    /// <summary>How many failures were found after each stretch of time, with the part of it that lies in each stage from its first.</summary>
    private readonly (int Count, int FirstStage, double[] Overlaps)[] gaps = [];

    public ConstantHazardLikelihood(Frame frame, TestResults results)
        : base(frame, results)
    {
        var wholeCycles = frame.Model.Family.WholeCycles;
        var tallies = results.Tallies;
        if (results.HasInspections)
        {
            // A unit found failed survived until the inspection before.
            tallies = results.With(Array.ConvertAll(results.Rows, row => row.IsInspected ? new(row.After, false, row.Count, row.Arm) : row)).Tallies;
            gaps = GapsOf(results);
        }

        stages = new Stage[tallies.Length];
        for (var i = 0; i < stages.Length; i++)
        {
            var condition = results.Layout.Conditions[i];
            var survived = tallies[i].TimeOnTest - (wholeCycles ? tallies[i].Failures : 0);
            var entered = results.Tallies[i].TimeOnTest != 0;
            stages[i] = new(frame.Position(condition.Terms), frame.BaseHeight(condition.Terms), condition.Offset, tallies[i].Failures, survived, entered);
        }
    }

    /// <summary>Only a gap that spans two stages can spoil the concavity, and under a linear hazard not even that.</summary>
    public override bool HasOnePeak => Frame.Slopes == 0 || !IsLogLife || Array.TrueForAll(gaps, gap => gap.Overlaps.Length == 1);

    public override int Terms => stages.Length + gaps.Length;

    private bool IsLogLife => Frame.Model.Link == Link.LogLife;

    public override IEnumerable<SmallVector> Starts() => [StartWithSlopes(default)];

    public override SmallVector StartWithSlopes(SmallVector point)
    {
        var slopes = point.With(0, 0);
        var lowest = double.PositiveInfinity;
        var logHazard = double.NegativeInfinity;
        foreach (var stage in stages.Where(stage => stage.IsEntered))
        {
            var height = stage.BaseHeight + (Frame.Unit * slopes.Dot(stage.Position));
            lowest = Math.Min(lowest, height / Frame.Unit);
            logHazard = Stable.LogSum(logHazard, Math.Log(stage.Survived + (1e-3 * Results.TotalTime)) - height - stage.Offset);
        }

        // A linear hazard must start positive at every stage.
        return slopes.With(0, IsLogLife ? logHazard - Math.Log(Results.Failures) : 1 - lowest);
    }

    public override Expansion At(SmallVector point)
    {
        WorkMeter.Checkpoint();
        var sum = new Expansion(Frame.Size);
        foreach (ref readonly var stage in stages.AsSpan())
        {
            if (!stage.IsEntered)
            {
                continue;
            }

            var rate = Rate(point, stage);
            if (!(rate.Value > 0) && (!IsLogLife || stage.Failures > 0))
            {
                return Expansion.Impossible;
            }

            // Derivatives are carried through ln λ, in which none of them overflows.
            var failure = stage.Failures > 0 ? LogFailure(rate.Value) : default;
            var hazard = stage.Survived > 0 ? stage.Survived * rate.Value : 0;
            var slope = (stage.Failures * failure.Slope) - hazard;
            var curvature = (stage.Failures * failure.Curvature) - hazard;
            sum.Value += (stage.Failures * failure.Value) - hazard;
            sum.Score += slope * rate.Slope * stage.Position;
            sum.Information.AddOuter(-((curvature * rate.Slope * rate.Slope) + (slope * rate.Curvature)), stage.Position);
        }

        foreach (var (count, first, overlaps) in gaps)
        {
            AddGap(ref sum, point, count, stages.AsSpan(first), overlaps);
        }

        return sum;
    }

    /// <summary>ln(1 − exp(−hazard)), with its derivatives in the log of the hazard.</summary>
    private static Jet LogChance(double hazard)
    {
        var (chance, survival) = Stable.ChanceAndSurvival(hazard);
        if (survival == 0)
        {
            return default;
        }

        var slope = hazard * survival / chance;
        return new(chance < 0.5 ? Math.Log(chance) : Stable.Log1p(-survival), slope, slope * (1 - (hazard / chance)));
    }

    private static (int, int, double[])[] GapsOf(TestResults results)
    {
        var found = new Dictionary<Observation, int>();
        foreach (var row in results.Rows.Where(row => row.IsInspected))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(found, row with { Count = 0, Cause = 0 }, out _) += row.Count;
        }

        var gaps = new List<(int, int, double[])>(found.Count);
        foreach (var (row, count) in found)
        {
            var profile = results.Layout.Profiles[row.Arm];
            var first = profile.SegmentAt(Math.BitIncrement(row.After));
            var spanned = Enumerable.Range(first, profile.SegmentAt(row.Time) - first + 1);
            gaps.Add((count, results.Layout.FirstSegment(row.Arm) + first, [.. spanned.Select(i => profile.Overlap(i, row.After, row.Time))]));
        }

        return [.. gaps];
    }

    private void AddGap(ref Expansion sum, in SmallVector point, int count, ReadOnlySpan<Stage> spanned, double[] overlaps)
    {
        var hazard = 0.0;
        var gradient = default(SmallVector);
        var bends = new SymmetricMatrix(Frame.Size);
        for (var i = 0; i < overlaps.Length; i++)
        {
            if (overlaps[i] > 0)
            {
                var rate = Rate(point, spanned[i]);
                var part = overlaps[i] * rate.Value;
                hazard += part;
                gradient += part * rate.Slope * spanned[i].Position;
                bends.AddOuter(part * (rate.Curvature + (rate.Slope * rate.Slope)), spanned[i].Position);
            }
        }

        var term = LogChance(hazard);
        var ofLog = 1 / hazard * gradient;
        sum.Value += count * term.Value;
        sum.Score += count * term.Slope * ofLog;
        sum.Information.AddOuter(count * (term.Slope - term.Curvature), ofLog);
        sum.Information.Add(-count * term.Slope / hazard, bends);
    }

    /// <summary>A failure adds ln(1 − exp(−λ)) in whole cycles, and ln λ otherwise.</summary>
    private Jet LogFailure(double rate) => Frame.Model.Family.WholeCycles ? LogChance(rate) : new(Math.Log(rate), 1, 0);

    /// <summary>A stage's hazard λ, with the derivatives of ln λ along its position.</summary>
    private Jet Rate(in SmallVector point, in Stage stage)
    {
        var height = stage.BaseHeight + (Frame.Unit * point.Dot(stage.Position));
        if (IsLogLife)
        {
            // Beyond this a hazard is a certain failure in any case.
            return new(Math.Exp(Math.Min(600, -height - stage.Offset)), -1, 0);
        }

        var slope = Frame.Unit / height;
        return new(stage.Offset == 0 ? height : height * Math.Exp(-stage.Offset), slope, -slope * slope);
    }

    private readonly record struct Stage(SmallVector Position, double BaseHeight, double Offset, double Failures, double Survived, bool IsEntered);
}
