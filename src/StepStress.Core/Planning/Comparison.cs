using StepStress.Core.Numerics;
using StepStress.Core.Planning.Search;
using StepStress.Core.Planning.Spaces;
using StepStress.Core.Planning.Steps;
using StepStress.Core.Planning.Warnings;

namespace StepStress.Core.Planning;

/// <summary>
/// The best step-stress plan beside the best constant-stress plan. With a fixed end both have the same deadline. With equal
/// steps each constant level ends after one step's duration, as in Han and Ng (2012, section 5).
/// </summary>
/// <param name="OneChamber">With a fixed end: the best plan whose levels run one after another by then.</param>
public sealed record Comparison(Best StepStress, Best ConstantStress, Best? OneChamber)
{
    /// <summary>Per unit, or under a budget for the whole test. Above 1 favours step-stress.</summary>
    public double? Efficiency => EfficiencyAgainst(ConstantStress);

    public double? OneChamberEfficiency => EfficiencyAgainst(OneChamber);

    public static Warned<Comparison[]> Of(PlanProblem problem, Workers workers)
    {
        var (stepPlans, warnings) = Planner.Plan(problem, workers);
        var common = PlanWarnings.About(problem);
        Best[] Plan(PlanProblem rival, string where)
        {
            var (plans, notes) = Planner.Plan(rival, workers);
            warnings.AddRange(notes.Except(common).Select(note => note with { Message = $"{where}: {note.Message}" }));
            return plans;
        }

        if (problem.Steps.Schedule.Kind == ScheduleKind.FixedEnd)
        {
            var plain = problem with { Scenario = problem.Scenario with { Conditional = false } };
            var levels = problem.FreeLevels ?? problem.Scenario.Levels.Count;
            var sideBySide = plain with { Space = ConstantSpace.Of([.. Enumerable.Repeat(problem.EndTime, levels)]) };
            var oneChamber = plain with { Space = new InTurnSpace(problem.Steps.Schedule) };
            var together = Plan(sideBySide, "At constant stress");
            var inTurn = Plan(oneChamber, "At constant stress in one chamber");
            warnings.AddRange(Handicaps(problem));
            return new([.. stepPlans.Select((steps, c) => new Comparison(steps, together[c], inTurn[c]))], warnings);
        }

        Comparison AsInThePaper(Best steps)
        {
            if (steps.Plan is not { } plan)
            {
                return new(steps, new(steps.Criterion, PlanStatus.None, null, "There is no step-stress plan whose step duration would end the levels."), null);
            }

            // The same levels, and under a budget the same units.
            var scenario = plan.Scenario with { Costs = plan.Scenario.Costs is { } costs ? costs with { Budget = null } : null };
            var space = ConstantSpace.Of(plan.Times.Durations);
            var rival = new PlanProblem(scenario with { Conditional = false }, space, [steps.Criterion], problem.TargetBoundsRatio);
            var perUnit = Design.Of(scenario, plan.Protocol).Evaluate();
            return new(steps with { Loss = perUnit.Loss(steps.Criterion) }, Plan(rival, "At constant stress")[0], null);
        }

        return new(Array.ConvertAll(stepPlans, AsInThePaper), warnings);
    }

    /// <summary>What binds only the step plan, and so tilts the comparison.</summary>
    private static IEnumerable<Warning> Handicaps(PlanProblem problem)
    {
        var schedule = problem.Steps.Schedule;
        (bool Applies, string Words)[] rules =
        [
            (schedule.MinExpectedFailures > 0 || schedule.MinStepDuration > 0, "the floors in schedule"),
            (schedule.ChangeEvery is not null, "schedule.changeEvery"),
            (problem.Scenario.Inspections is not null, "changing only at a read-out"),
            (problem.Steps.Withdrawals.Any, "withdrawals"),
        ];
        if (rules.Where(rule => rule.Applies).Select(rule => rule.Words).ToList() is [_, ..] binding)
        {
            yield return new(
                "comparison-uneven",
                $"Only the step-stress plan is held to {string.Join(" and ", binding)}. The constant-stress plans may drop a level, and in one chamber may swap units at any time."
            );
        }
    }

    private double? EfficiencyAgainst(Best? rival) =>
        StepStress.Plan is null || rival?.Plan is null ? null : Stable.Finite(Math.Exp(rival.Loss - StepStress.Loss));
}
