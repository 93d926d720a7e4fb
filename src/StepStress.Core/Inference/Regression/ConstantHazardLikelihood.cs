using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Regression;

/// <summary>Exponential and geometric lives. Each stage's failures and time survived say all, apart from failures found at inspections.</summary>
internal sealed class ConstantHazardLikelihood : Likelihood
{
    private readonly double[] failures,
        survived;

    /// <summary>How many failures were found after each stretch of time, with the part of it that lies in each stage.</summary>
    private readonly (int Count, int FirstStage, double[] Overlaps)[] gaps;

    public ConstantHazardLikelihood(LifeFamily family, Link link, TestResults results, double[] x)
        : base(family, link, results, x)
    {
        (failures, survived) = (new double[x.Length], new double[x.Length]);
        Dictionary<Observation, int>? found = null;
        foreach (ref readonly var row in results.Rows.AsSpan())
        {
            var lastAlive =
                row.IsInspected ? row.After
                : row.Failed && family.WholeCycles ? row.Time - 1
                : row.Time;
            for (var stage = results.FirstStage(row); stage <= row.Stage; stage++)
            {
                survived[stage] += row.Count * results.Overlap(stage, 0, lastAlive);
            }

            if (row.IsInspected)
            {
                found ??= [];
                found[row with { Count = 0 }] = found.GetValueOrDefault(row with { Count = 0 }) + row.Count;
            }
            else if (row.Failed)
            {
                failures[row.Stage] += row.Count;
            }
        }

        gaps = found is null ? [] : [.. found.Select(pair => Gap(pair.Key, pair.Value))];
    }

    /// <summary>The likelihood is concave wherever every hazard is positive.</summary>
    public override IEnumerable<Triple> Starts() => [Link == Link.LogLife ? default : new(1, 0, 0)];

    public override Surface At(Triple point)
    {
        var (value, score, information) = (0.0, default(Triple), Symmetric.Diagonal(0, 0, 1));
        for (var stage = 0; stage < Positions.Length; stage++)
        {
            if (Tallies[stage].TimeOnTest == 0)
            {
                continue;
            }

            var (rate, direction) = Rate(point, stage);
            if (!(rate.Value > 0))
            {
                return Surface.Impossible;
            }

            // A failure adds ln(1 − exp(−λ)) in whole cycles, and ln λ otherwise.
            var failure = Family.WholeCycles ? LogChance(rate.Value) : new(Math.Log(rate.Value), 1 / rate.Value, -1 / (rate.Value * rate.Value));
            var (slope, curvature) =
                failures[stage] == 0
                    ? (-survived[stage], 0)
                    : ((failures[stage] * failure.Slope) - survived[stage], failures[stage] * failure.Curvature);
            value += (failures[stage] * failure.Value) - (survived[stage] * rate.Value);
            score += slope * rate.Slope * direction;
            information += Symmetric.Outer(-((curvature * rate.Slope * rate.Slope) + (slope * rate.Curvature)), direction);
        }

        foreach (var (count, first, overlaps) in gaps)
        {
            var (hazard, gradient, hessian) = (0.0, default(Triple), default(Symmetric));
            for (var i = 0; i < overlaps.Length; i++)
            {
                var (rate, direction) = Rate(point, first + i);
                hazard += overlaps[i] * rate.Value;
                gradient += overlaps[i] * rate.Slope * direction;
                hessian += Symmetric.Outer(overlaps[i] * rate.Curvature, direction);
            }

            var term = LogChance(hazard);
            value += count * term.Value;
            score += count * term.Slope * gradient;
            information += Symmetric.Outer(-count * term.Curvature, gradient) + (-count * term.Slope * hessian);
        }

        return new(value, score, information);
    }

    private static Jet LogChance(double hazard)
    {
        var (chance, survival) = Stable.ChanceAndSurvival(hazard);
        return new(chance < 0.5 ? Math.Log(chance) : Stable.Log1p(-survival), survival / chance, -survival / (chance * chance));
    }

    private (int, int, double[]) Gap(Observation row, int count)
    {
        var first = Results.ChangeTimes is { } changes ? TestResults.StepAt(changes, Math.BitIncrement(row.After)) : row.Stage;
        return (count, first, [.. Enumerable.Range(first, row.Stage - first + 1).Select(stage => Results.Overlap(stage, row.After, row.Time))]);
    }

    /// <summary>A stage's hazard, with its derivatives along the direction (1, u).</summary>
    private (Jet Rate, Triple Direction) Rate(Triple point, int stage)
    {
        var direction = new Triple(1, Positions[stage], 0);
        var height = point.Dot(direction);
        var rate = (Link == Link.LogLife ? Math.Exp(-height) : height) / TypicalLife;
        return (Link == Link.LogLife ? new(rate, -rate, rate) : new(rate, 1 / TypicalLife, 0), direction);
    }
}
