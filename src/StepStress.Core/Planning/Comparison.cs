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
            try
            {
                var unconditional = rival with { Scenario = rival.Scenario with { Conditional = false } };
                var (plans, notes) = Planner.Plan(unconditional, workers);
                warnings.AddRange(notes.Except(common).Select(note => note with { Message = $"{where}: {note.Message}" }));
                return plans;
            }
            catch (NoAnswerException unmet)
            {
                return [.. rival.Criteria.Select(name => new Best(name, PlanStatus.None, null, unmet.Message))];
            }
        }

        Comparison AsInThePaper(Best steps)
        {
            if (steps.Plan is not { } plan)
            {
                const string Reason = "There is no step-stress plan whose step duration would end the levels.";
                return new(steps, new(steps.Criterion, PlanStatus.None, null, Reason), null);
            }

            // The same levels, and under a budget the same units.
            var costs = plan.Scenario.Costs;
            var scenario = plan.Scenario with { Costs = costs is null ? null : costs with { Budget = null } };
            var space = Levels(plan.Times.Durations, problem);
            var rival = Plan(new(scenario, space, [steps.Criterion], problem.TargetBoundsRatio), "At constant stress");
            var perUnit = Design.Of(scenario, plan.Protocol).Evaluate().Loss(steps.Criterion);
            return new(steps with { Loss = perUnit }, rival[0], null);
        }

        var schedule = problem.Steps.Schedule;
        if (schedule.Kind != ScheduleKind.FixedEnd)
        {
            return new(Array.ConvertAll(stepPlans, AsInThePaper), warnings);
        }

        double[] ends = [.. Enumerable.Repeat(problem.EndTime, problem.FreeLevels ?? problem.Scenario.Levels.Count)];
        var together = Plan(problem with { Space = Levels(ends, problem) }, "At constant stress");
        var inTurn = Plan(problem with { Space = new InTurnSpace(schedule) }, "At constant stress in one chamber");
        if (problem.Steps.Withdrawals.Any)
        {
            const string Uneven = "Only the step-stress plan withdraws units, since only it changes the stress.";
            warnings.Add(new("comparison-uneven", Uneven));
        }

        return new([.. stepPlans.Select((steps, c) => new Comparison(steps, together[c], inTurn[c]))], warnings);
    }

    /// <summary>Levels side by side, with the step plan's floor on failures.</summary>
    private static ConstantSpace Levels(double[] endTimes, PlanProblem steps) =>
        ConstantSpace.Of(endTimes) with { MinExpectedFailures = steps.Steps.Schedule.MinExpectedFailures };

    private double? EfficiencyAgainst(Best? rival) =>
        StepStress.Plan is null || rival?.Plan is null ? null : Stable.Finite(Math.Exp(rival.Loss - StepStress.Loss));
}
