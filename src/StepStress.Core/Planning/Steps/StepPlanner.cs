using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning.Steps;

/// <summary>Finds the best step-stress plan under each criterion, and gives the figures of any other.</summary>
public static class StepPlanner
{
    /// <exception cref="NoAnswerException">No plan meets the floors, the budget or the target.</exception>
    public static Warned<Best[]> Plan(StepProblem problem, Workers? workers = null)
    {
        workers ??= Workers.Serial;
        Unconditional? unconditional = null;
        Plan Describe(Candidate candidate, DesignEvaluator evaluator, Solution solution, int c, List<Warning> warnings)
        {
            var name = problem.Criteria[c];
            var plan = Planning.Plan.Of(evaluator, [evaluator.Scenario.Units]);
            plan = plan with { OtherOptima = [.. solution.Chosen(c).Others.Select(other => OtherOf(other.Design, name))] };
            if (problem.Design.Scenario.Conditional)
            {
                unconditional = ReferenceEquals(unconditional?.Conditional, solution.Problem) ? unconditional : new((StepProblem)solution.Problem);
                plan = plan with { ValueOverUnconditional = unconditional.Review(plan, name, warnings) };
            }

            return plan;
        }

        var answer = Planner.Plan(problem, problem.Schedule.Kind, Describe, workers);
        if (problem.Levels is not null && problem.Scenario.Levels.Count > 2)
        {
            answer.Warnings.Insert(0, PlanWarnings.LevelsNotUsed());
        }

        return answer;
    }

    /// <summary>The figures of given times.</summary>
    /// <exception cref="NoAnswerException">The withdrawals cannot be made.</exception>
    public static Warned<Plan> Evaluate(StepDesign design, Timetable times) => Planner.Describe(Given(design, times));

    private static Design Given(StepDesign design, Timetable times) =>
        design.At(times)
        ?? throw new NoAnswerException(
            "At these change times too few units are expected to survive for withdrawals.ofInitialUnits. Change the stress earlier, or withdraw fewer."
        );

    /// <summary>The same, with how they fare against <see cref="RivalsOf"/> them.</summary>
    public static Warned<Plan> Judge(StepDesign design, Timetable times, IReadOnlyList<CriterionName> criteria, Workers workers)
    {
        return Planner.Evaluate(Given(design, times), RivalsOf(design, times, criteria), workers);
    }

    /// <summary>The plans with the same levels and end. If the given changes fall on inspections, so do theirs.</summary>
    public static StepProblem RivalsOf(StepDesign design, Timetable times, IReadOnlyList<CriterionName> criteria)
    {
        var schedule = design.StopAfterFailures is null ? Schedule.EndingAt(times.EndTime) : new(ScheduleKind.UntilFailures);
        return new(design, schedule, criteria);
    }

    private static OtherOptimum OtherOf(Design other, CriterionName name)
    {
        var times = other.Times;
        return new(times.ChangeTimes, Stable.Finite(times.EndTime), other.Evaluate().Value(name));
    }
}
