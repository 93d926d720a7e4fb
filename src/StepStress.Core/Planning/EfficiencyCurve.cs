using StepStress.Core.Planning.Criteria;

namespace StepStress.Core.Planning;

/// <summary>How a criterion's efficiency falls as the first change of stress moves away from its best time.</summary>
public sealed class EfficiencyCurve
{
    private readonly StepEvaluator evaluator;
    private readonly Schedule schedule;
    private readonly Criterion criterion;
    private readonly double[] best;
    private readonly double bestLoss;
    private readonly int first;
    private readonly bool wholeCycles;

    /// <param name="best">The durations of the criterion's own plan.</param>
    public EfficiencyCurve(StepDesign design, Schedule schedule, CriterionName name, double[] best)
    {
        (evaluator, this.schedule, this.best, wholeCycles) = (new(design), schedule, best, design.Scenario.Life.Law.Family.WholeCycles);
        criterion = evaluator.CriterionOf(name);
        bestLoss = evaluator.Loss(criterion, best);
        first = Array.FindIndex(best, duration => duration > 0);
    }

    /// <summary>When the first step that the plan uses ends.</summary>
    public double BestTime => best[first];

    /// <summary>
    /// Equal steps all take this time. Otherwise the later steps keep their lengths, or before a fixed end their
    /// proportions. The floors are not applied, since a plan that rests on them could not move at all; past them the
    /// efficiency may exceed 1. NaN for a plan that cannot be run by the schedule's end.
    /// </summary>
    public double At(double time)
    {
        time = wholeCycles ? Math.Round(time) : time;
        var stretch = schedule.Kind == ScheduleKind.FixedEnd ? (schedule.EndTime - time) / best.Skip(first + 1).Sum() : 1;
        double[] durations = [.. best.Select((duration, i) => i == first || schedule.Kind == ScheduleKind.EqualSteps ? time : duration * stretch)];
        var runnable =
            time > 0
            && stretch is > 0 and < double.PositiveInfinity
            && durations.Sum() <= schedule.EndTime * (1 + 1e-9)
            && evaluator.WithdrawShares(durations) is not null;
        return runnable ? criterion.Efficiency(evaluator.Loss(criterion, durations), bestLoss) : double.NaN;
    }
}
