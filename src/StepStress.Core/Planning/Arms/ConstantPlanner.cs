using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning.Arms;

/// <summary>Finds the best constant-stress plan under each criterion, and gives the figures of any test in arms.</summary>
public static class ConstantPlanner
{
    /// <exception cref="NoAnswerException">No plan meets the budget or the target.</exception>
    public static Warned<Best[]> Plan(ConstantProblem problem, Workers? workers = null)
    {
        Plan Describe(Candidate candidate, DesignEvaluator evaluator, Solution solution, int c, List<Warning> warnings)
        {
            var name = problem.Criteria[c];
            var total = evaluator.Scenario.Units;
            var units = WholeUnitsOf(candidate, evaluator, name, problem);
            var rules = problem.RulesFor(units.Length);
            if (problem.Levels != LevelPlan.FourTwoOne && rules.Open.Any(i => units[i] < WholeUnits.AtLeast(rules.Least[i], total)))
            {
                warnings.Add(
                    new("allocation-rounded", $"In the {name} plan, {total} whole units cannot meet every one of minAllocations, so some levels get a unit less.")
                );
            }

            evaluator.Reweight(candidate.Design.Shares);
            var plan = Planning.Plan.Of(evaluator, units);
            return plan with { EfficiencyBound = candidate.EfficiencyBound };
        }

        var answer = Planner.Plan(problem, null, Describe, workers ?? Workers.Serial);
        if (problem.Levels is not (null or LevelPlan.Free) && problem.Scenario.Levels.Count > 2)
        {
            answer.Warnings.Insert(0, PlanWarnings.LevelsNotUsed());
        }

        return answer;
    }

    /// <summary>The figures of a test, with how they fare against the best shares among the same arms.</summary>
    public static Warned<Plan> Judge(Design design, IReadOnlyList<CriterionName> criteria, Workers workers)
    {
        var judged = Planner.Evaluate(design, new GivenArmsProblem(design, criteria), workers);
        return design.Shares.Length == 1 ? WithoutEfficiencies(judged) : judged;
    }

    /// <summary>One arm has no rival but itself.</summary>
    private static Warned<Plan> WithoutEfficiencies(Warned<Plan> evaluated)
    {
        var plan = evaluated.Value;
        plan = plan with { Efficiencies = plan.Efficiencies!.ToDictionary(pair => pair.Key, _ => (double?)null) };
        if (plan.Robustness is not null)
        {
            evaluated.Warnings.Add(
                new("no-rival", "A single profile is held only against itself, so the efficiencies in robustness say nothing. Judge it by robustness.boundsRatio.")
            );
        }

        return evaluated with { Value = plan };
    }

    private static int[] WholeUnitsOf(Candidate candidate, DesignEvaluator evaluator, CriterionName name, ConstantProblem problem)
    {
        var total = evaluator.Scenario.Units;
        if (problem.Levels == LevelPlan.FourTwoOne)
        {
            return WholeUnits.FourTwoOne(total);
        }

        // Robust shares are not the best under the guess, so the whole units only keep near them.
        var criterion = evaluator.CriterionOf(name);
        double Distance(double[] shares) => shares.Zip(candidate.Design.Shares, (share, best) => (share - best) * (share - best) / (best + 1e-9)).Sum();
        double Loss(double[] shares)
        {
            evaluator.Reweight(shares);
            if (!evaluator.Factors.IsPositive)
            {
                return double.PositiveInfinity;
            }

            return problem.Scenario.Uncertainty is null ? criterion.Loss(evaluator) : Distance(shares);
        }

        // A free condition with a tiny share is there to make every parameter estimable, so it must get a unit.
        var rules = problem.RulesFor(candidate.Design.Shares.Length);
        if (problem.Levels == LevelPlan.Free && candidate.Design.Shares.Length <= total)
        {
            rules = new(Array.ConvertAll(candidate.Design.Shares, share => share > 0 ? 1.0 / total : 0), rules.Open);
        }

        return WholeUnits.Best(rules, candidate.Design.Shares, total, Loss);
    }
}
