using StepStress.Core.Numerics;
using StepStress.Core.Planning;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Studies;

/// <summary>The best plan under one criterion, once a number has been varied.</summary>
/// <param name="Criterion">What the plan is best at.</param>
/// <param name="Status">As for any plan; also <c>none</c> if no plan meets the floors.</param>
/// <param name="Units">Units on test.</param>
/// <param name="ChangeTimes">In time from the start of the test.</param>
/// <param name="EndTime">In time from the start of the test; null for a test that runs to failure.</param>
/// <param name="Value">Of the criterion.</param>
/// <param name="BaseEfficiency">The unchanged plan against this one, from 0 to 1; more only if it now breaks a floor or this plan is local. Null if it cannot be run.</param>
/// <param name="Reason">Why the status is not optimal.</param>
public sealed record VariedPlan(
    CriterionName Criterion,
    PlanStatus Status,
    int? Units,
    double[]? ChangeTimes,
    double? EndTime,
    double? Value,
    double? BaseEfficiency,
    string? Reason
);

/// <summary>Re-optimizes a plan for each of several variations of its problem (Arefi and Razmkhah, 2013, section 5.2).</summary>
public static class Sensitivity
{
    /// <returns>For each variation, one plan for each criterion.</returns>
    public static Study<Warned<VariedPlan[][]>> Prepare(
        StepProblem problem,
        IReadOnlyList<StepProblem> variations,
        CancellationToken cancellation = default
    )
    {
        var (unchanged, warnings) = StepPlanner.Plan(problem, cancellation);
        var seconds = unchanged.Sum(best => best.Effort) * (problem.TargetBoundsRatio is null ? 1 : 8);
        return new(variations.Count, seconds, workers =>
        {
            var points = new VariedPlan[variations.Count][];
            workers.For(points.Length, () => i => points[i] = Array.ConvertAll(unchanged, best => Vary(variations[i], best, workers.Cancellation)));
            return new(points, warnings);
        });
    }

    private static VariedPlan Vary(StepProblem problem, Best<StepPlan> unchanged, CancellationToken cancellation)
    {
        var (name, schedule) = (unchanged.Criterion, problem.Schedule);
        try
        {
            var units = StepPlanner.UnitsFor(problem, name, cancellation);
            var evaluator = new StepEvaluator(problem.Design.WithUnits(units));
            var criterion = evaluator.CriterionOf(name);
            var optimum = evaluator.Search(schedule, [criterion], cancellation)[0];
            var reason = PlanWarnings.Reason(name, optimum, schedule.Kind);
            if (optimum.Best is not { } best)
            {
                return new(name, PlanStatus.None, null, null, null, null, null, reason);
            }

            var times = Timetable.OfDurations(best.Plan, schedule);
            var efficiency =
                Kept(unchanged.Plan?.Times, schedule) is { } kept && evaluator.WithdrawShares(kept) is not null
                    ? Efficiencies.Against(optimum, criterion, evaluator.Loss(criterion, kept))
                    : null;
            return new(name, optimum.Status, units, times.ChangeTimes, Stable.Finite(times.EndTime), criterion.Value(best.Loss), efficiency, reason);
        }
        catch (NoAnswerException unmet)
        {
            return new(name, PlanStatus.None, null, null, null, null, null, unmet.Message);
        }
    }

    /// <summary>The unchanged plan keeps its change times, and ends when the varied schedule says. Null if that is before its last change.</summary>
    private static double[]? Kept(Timetable? times, Schedule schedule) =>
        times is null || times.ChangeTimes[^1] > schedule.EndTime ? null
        : schedule.EndTime == times.EndTime || (schedule.Kind != ScheduleKind.FixedEnd && times.EndTime <= schedule.EndTime) ? times.Durations
        : [.. times.Durations[..^1], schedule.EndTime - times.ChangeTimes[^1]];
}
