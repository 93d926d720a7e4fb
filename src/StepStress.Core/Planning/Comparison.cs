using StepStress.Core.Numerics;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning;

/// <summary>
/// The best equal-step plan beside the best constant-stress plan whose levels each end after one step's duration
/// (Han and Ng, 2012, section 5).
/// </summary>
/// <param name="Efficiency">Per unit. Above 1 favours step-stress.</param>
public sealed record Comparison(Best<StepPlan> StepStress, Best<ConstantPlan> ConstantStress, double? Efficiency)
{
    public static Warned<Comparison[]> Of(StepProblem problem, CancellationToken cancellation = default)
    {
        var (stepPlans, warnings) = StepPlanner.Plan(problem, cancellation);
        var (scenario, levels) = (problem.Design.Scenario, problem.Design.Steps);
        var common = PlanWarnings.About(scenario.Life);
        Comparison Compare(Best<StepPlan> step)
        {
            if (step.Plan is not { } plan)
            {
                return new(
                    step,
                    new(step.Criterion, PlanStatus.None, null, "There is no step-stress plan whose step duration would end the levels."),
                    null
                );
            }

            var (constant, notes) = ConstantPlanner.Plan(
                new(scenario, plan.Times.Durations, new double[levels], [step.Criterion], TargetBoundsRatio: problem.TargetBoundsRatio),
                cancellation
            );
            warnings.AddRange(notes.Except(common).Select(note => note with { Message = $"At constant stress: {note.Message}" }));
            return new(step, constant[0], constant[0].Plan is null ? null : Stable.Finite(Math.Exp(constant[0].Loss - step.Loss)));
        }

        return new(Array.ConvertAll(stepPlans, Compare), warnings);
    }
}
