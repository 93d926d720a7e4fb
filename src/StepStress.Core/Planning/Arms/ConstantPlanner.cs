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
        Plan Describe(Candidate candidate, Appraiser appraiser, Solution solution, int c, List<Warning> warnings)
        {
            var name = problem.Criteria[c];
            var total = candidate.Design.Scenario.Units;
            var units = WholeUnitsOf(candidate, appraiser, name, problem);
            var rules = problem.RulesFor(units.Length);
            if (problem.Levels != LevelPlan.FourTwoOne && rules.Open.Any(i => units[i] < WholeUnits.AtLeast(rules.Least[i], total)))
            {
                warnings.Add(
                    new("allocation-rounded", $"In the {name} plan, {total} whole units cannot meet every one of minAllocations, so some levels get a unit less.")
                );
            }

            appraiser.Take(candidate.Plan);
            var plan = Planning.Plan.Of(appraiser, ((ArmDesign)candidate.Design).Protocol.WithUnits(units), candidate.Plan);
            return plan with { EfficiencyBound = candidate.EfficiencyBound };
        }

        var answer = Planner.Plan(problem, null, Describe, workers ?? Workers.Serial);
        if (problem.Levels is not (null or LevelPlan.Free) && problem.Scenario.Levels.Count > 2)
        {
            answer.Warnings.Insert(0, PlanWarnings.LevelsNotUsed());
        }

        return answer;
    }

    /// <summary>The figures of the arms with their own units.</summary>
    public static Warned<Plan> Evaluate(ArmDesign design)
    {
        var shares = Array.ConvertAll(design.Arms, arm => (double)arm.Units / design.Scenario.Units);
        var appraiser = design.NewAppraiser();
        appraiser.Take(shares);
        return Planner.WithWarnings(Planning.Plan.Of(appraiser, design.Protocol, shares));
    }

    /// <summary>The same, with how they fare against the best shares among the same arms.</summary>
    public static Warned<Plan> Judge(ArmDesign design, IReadOnlyList<CriterionName> criteria, Workers workers)
    {
        var evaluated = Evaluate(design);
        var given = new Candidate(design, evaluated.Value.Shares, double.NaN);
        var judged = Planner.Judge(evaluated.Value, given, new GivenArmsProblem(design, criteria), workers);
        return design.Arms.Length == 1 ? WithoutEfficiencies(judged) : judged;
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

    private static int[] WholeUnitsOf(Candidate candidate, Appraiser appraiser, CriterionName name, ConstantProblem problem)
    {
        var total = candidate.Design.Scenario.Units;
        if (problem.Levels == LevelPlan.FourTwoOne)
        {
            return WholeUnits.FourTwoOne(total);
        }

        // Robust shares are not the best under the guess, so the whole units only keep near them.
        var criterion = appraiser.CriterionOf(name);
        double Distance(double[] shares) => shares.Zip(candidate.Plan, (share, best) => (share - best) * (share - best) / (best + 1e-9)).Sum();
        double Loss(double[] shares)
        {
            if (!appraiser.Take(shares) || !appraiser.Factors.IsPositive)
            {
                return double.PositiveInfinity;
            }

            return problem.Scenario.Uncertainty is null ? criterion.Loss(appraiser) : Distance(shares);
        }

        // A free condition with a tiny share is there to make every parameter estimable, so it must get a unit.
        var rules = problem.RulesFor(candidate.Plan.Length);
        if (problem.Levels == LevelPlan.Free && candidate.Plan.Length <= total)
        {
            rules = new(Array.ConvertAll(candidate.Plan, share => share > 0 ? 1.0 / total : 0), rules.Open);
        }

        return WholeUnits.Best(rules, candidate.Plan, total, Loss);
    }
}
