using StepStress.Core.Numerics;

namespace StepStress.Core.Planning.Search;

/// <summary>
/// <c>optimal</c>: the best of all plans allowed. <c>local</c>: the best turning point, while the criterion goes on
/// improving towards a plan that cannot be run. <c>none</c>: it improves that way with no turning point.
/// </summary>
public enum PlanStatus
{
    Optimal,
    Local,
    None,
}

/// <summary>Why a plan cannot be run.</summary>
public enum Obstacle
{
    None,
    Floor,
    Singular,
    Endless,

    /// <summary>The plan can be run, but the event that its information supposes will not happen.</summary>
    Unreached,
    AllWithdrawn,
    NoFailures,
}

/// <summary>A local optimum, or a limit that the criterion improves towards.</summary>
/// <param name="Plan">Step durations, or shares of the units.</param>
public sealed record Candidate(double[] Plan, double Loss, Obstacle Obstacle);

/// <summary>The result of a search under one criterion.</summary>
/// <param name="Obstacle">What the criterion improves towards, unless the status is optimal.</param>
/// <param name="Others">The other local optima, best first.</param>
public sealed record Optimum(PlanStatus Status, Candidate? Best, Obstacle Obstacle, IReadOnlyList<Candidate> Others)
{
    /// <summary>The loss that the criterion reaches or improves towards, whether or not that plan can be run.</summary>
    public double LeastLoss { get; private init; } = double.PositiveInfinity;

    public static Optimum Among(List<Candidate> candidates)
    {
        candidates.Sort((a, b) => a.Loss.CompareTo(b.Loss));
        var runnable = new List<Candidate>(candidates.Count);
        foreach (var candidate in candidates)
        {
            // Descents from different starts reach one optimum with losses that differ in the last digits.
            if (candidate.Obstacle == Obstacle.None && (runnable.Count == 0 || candidate.Loss - runnable[^1].Loss > 1e-7))
            {
                runnable.Add(candidate);
            }
        }

        if (candidates is not [var least, ..])
        {
            return new(PlanStatus.None, null, Obstacle.NoFailures, []);
        }

        // A plan that only conditioning favours yields to any other turning point, but is better than no plan.
        var best = runnable.FirstOrDefault() ?? (least.Obstacle == Obstacle.Unreached ? least : null);
        runnable.Remove(best!);
        var status =
            best is null ? PlanStatus.None
            : least.Loss < best.Loss - (10 * LineScan.Noise(best.Loss)) ? PlanStatus.Local
            : PlanStatus.Optimal;
        return new(status, best, status == PlanStatus.Optimal ? Obstacle.None : least.Obstacle, runnable) { LeastLoss = least.Loss };
    }
}
