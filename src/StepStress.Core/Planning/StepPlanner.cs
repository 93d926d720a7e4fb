using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning;

/// <summary>What to optimize: a design, the times allowed, and the criteria.</summary>
/// <param name="TargetBoundsRatio">If given, each plan gets the fewest units that reach it, whatever the design's units.</param>
public sealed record StepProblem(StepDesign Design, Schedule Schedule, IReadOnlyList<CriterionName> Criteria, double? TargetBoundsRatio = null);

/// <summary>Finds the best step-stress plan under each criterion.</summary>
public static class StepPlanner
{
    private const double LeastUndistortedEfficiency = 0.95;

    /// <exception cref="NoAnswerException">No plan meets the floors, or the target.</exception>
    public static Warned<Best<StepPlan>[]> Plan(StepProblem problem, CancellationToken cancellation = default)
    {
        var warnings = PlanWarnings.About(problem.Design.Scenario.Life);
        var plans = new Best<StepPlan>[problem.Criteria.Count];
        var solutions = new Dictionary<int, Solution>();
        for (var c = 0; c < plans.Length; c++)
        {
            var units = UnitsFor(problem, problem.Criteria[c], cancellation);
            if (!solutions.TryGetValue(units, out var solution))
            {
                solution = solutions[units] = new(problem with { Design = problem.Design.WithUnits(units) }, cancellation);
            }

            plans[c] = solution.Answer(c, warnings);
        }

        return new(plans, warnings);
    }

    public static Warned<StepPlan> Evaluate(StepDesign design, Timetable times)
    {
        var warnings = PlanWarnings.About(design.Scenario.Life);
        var plan = new StepEvaluator(design).Describe(times);
        PlanWarnings.Add(warnings, plan, null);
        return new(plan, warnings);
    }

    /// <summary>The efficiency of given times under each criterion, against the best plan that ends at the same time.</summary>
    public static Dictionary<CriterionName, double?> Judge(
        StepDesign design,
        Timetable times,
        IReadOnlyList<CriterionName> names,
        CancellationToken cancellation = default
    )
    {
        var evaluator = new StepEvaluator(design);
        Criterion[] criteria = [.. names.Select(evaluator.CriterionOf)];
        return Efficiencies.Of(criteria, evaluator.Search(Schedule.EndingAt(times.EndTime), criteria, cancellation), criterion =>
            evaluator.Loss(criterion, times.Durations)
        );
    }

    /// <summary>The design's units, or the fewest that reach the target under this criterion.</summary>
    public static int UnitsFor(StepProblem problem, CriterionName criterion, CancellationToken cancellation)
    {
        if (problem.TargetBoundsRatio is not { } target)
        {
            return problem.Design.Scenario.Units;
        }

        // The best times depend on the units only through conditioning, criterion P and the floor on failures.
        var varies = problem.Design.Conditional || criterion == CriterionName.P || problem.Schedule.MinExpectedFailures > 0;
        return SampleSize.Fewest(problem.Design.Scenario, target, varies, units =>
        {
            var evaluator = new StepEvaluator(problem.Design.WithUnits(units));
            var variance = evaluator.CriterionOf(CriterionName.C);
            return evaluator.Search(problem.Schedule, [evaluator.CriterionOf(criterion)], cancellation)[0].Best is { } best
                ? variance.Value(evaluator.Loss(variance, best.Plan))
                : null;
        });
    }

    /// <summary>The optima of all the criteria for one number of units.</summary>
    private sealed class Solution
    {
        private readonly StepProblem problem;
        private readonly StepEvaluator evaluator;
        private readonly Criterion[] criteria;
        private readonly Optimum[] optima;
        private readonly Solution? unconditional;

        public Solution(StepProblem problem, CancellationToken cancellation)
        {
            this.problem = problem;
            evaluator = new(problem.Design);
            criteria = [.. problem.Criteria.Select(evaluator.CriterionOf)];
            optima = evaluator.Search(problem.Schedule, criteria, cancellation);
            try
            {
                unconditional = problem.Design.Conditional
                    ? new(problem with { Design = problem.Design with { Conditional = false } }, cancellation)
                    : null;
            }
            catch (NoAnswerException)
            {
                // Conditioning lowers the share withdrawn, so it can meet floors that are otherwise out of reach.
            }
        }

        public Best<StepPlan> Answer(int c, List<Warning> warnings)
        {
            var (criterion, optimum) = (criteria[c], optima[c]);
            var reason = PlanWarnings.Reason(criterion.Name, optimum, problem.Schedule.Kind);
            if (optimum.Best is not { } best)
            {
                return new(criterion.Name, optimum.Status, null, reason) { Effort = evaluator.Effort };
            }

            var plan = evaluator.Describe(Timetable.OfDurations(best.Plan, problem.Schedule)) with
            {
                OtherOptima = [.. optimum.Others.Select(other => Other(criterion, other))],
            };
            PlanWarnings.Add(warnings, plan, criterion.Name);
            if (unconditional?.optima[c].Best is { } plain)
            {
                plan = CompareWithUnconditional(plan, c, plain, warnings);
            }

            var efficiencies = Efficiencies.Of(criteria, optima, other => other == criterion ? best.Loss : evaluator.Loss(other, best.Plan));
            return new(criterion.Name, optimum.Status, plan, reason, efficiencies) { Loss = best.Loss, Effort = evaluator.Effort };
        }

        private OtherOptimum Other(Criterion criterion, Candidate candidate)
        {
            var times = Timetable.OfDurations(candidate.Plan, problem.Schedule);
            return new(times.ChangeTimes, Stable.Finite(times.EndTime), criterion.Value(candidate.Loss));
        }

        private StepPlan CompareWithUnconditional(StepPlan plan, int c, Candidate plain, List<Warning> warnings)
        {
            var criterion = unconditional!.criteria[c];
            var efficiency = criterion.Efficiency(unconditional.evaluator.Loss(criterion, plan.Times.Durations), plain.Loss);
            if (efficiency < LeastUndistortedEfficiency)
            {
                var times = Timetable.OfDurations(plain.Plan, problem.Schedule).ChangeTimes;
                warnings.Add(PlanWarnings.Distorted(criterion.Name, efficiency, times, problem.Design.Scenario.Life.Law.Family.WholeCycles));
            }

            return plan.LastStepProbability is null
                ? plan
                : plan with
                {
                    ValueOverUnconditional = Stable.Finite(plan.Information.Criteria[criterion.Name] / criterion.Value(plain.Loss) ?? double.NaN),
                };
        }
    }
}
