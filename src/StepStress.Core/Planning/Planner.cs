using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Robust;
using StepStress.Core.Planning.Search;
using StepStress.Core.Planning.Steps;

namespace StepStress.Core.Planning;

/// <summary>What planning and evaluating have in common for every kind of test. Each kind only describes its plans.</summary>
public static class Planner
{
    /// <summary>Gives a candidate its figures, and adds its warnings.</summary>
    /// <param name="evaluator">Has taken the candidate's plan, and may be given others.</param>
    /// <param name="criterion">Its place in the problem's list.</param>
    internal delegate Plan Describer(Candidate candidate, DesignEvaluator evaluator, Solution solution, int criterion, List<Warning> warnings);

    /// <exception cref="NoAnswerException">No plan meets the floors, the budget or the target.</exception>
    internal static Warned<Best[]> Plan(PlanProblem problem, ScheduleKind? kind, Describer describe, Workers workers)
    {
        var warnings = PlanWarnings.About(problem.Scenario);
        var sampleSize = new SampleSize(problem, workers);
        var plans = new Best[problem.Criteria.Count];
        DesignEvaluator? evaluator = null;
        for (var c = 0; c < plans.Length; c++)
        {
            var name = problem.Criteria[c];
            var (solution, units) = sampleSize.For(c);
            var optimum = solution.Chosen(c);
            var reason = PlanWarnings.Reason(name, optimum, kind);
            if (optimum.Best is not { } best)
            {
                plans[c] = new(name, optimum.Status, null, reason);
                continue;
            }

            var design = units is null ? best.Design : best.Design.WithUnits(units.Value);
            evaluator = ReferenceEquals(evaluator?.Scenario, design.Scenario) ? evaluator : new(design.Scenario);
            evaluator.Load(design.Protocol, design.Shares);
            var efficiencies = solution.EfficienciesOf(evaluator);
            var loss = new BoundCriterion(evaluator, name).Loss();
            var plan = describe(best, evaluator, solution, c, warnings);
            plan = plan with { Efficiencies = efficiencies, Robustness = solution.RobustnessOf(design, c) };
            PlanWarnings.Add(warnings, plan, name);
            plans[c] = new(name, optimum.Status, plan, reason) { Loss = loss };
        }

        PrecisionAdvice.Add(warnings, problem, Array.ConvertAll(plans, best => ((CriterionName?)best.Criterion, best.Plan)));
        return new(plans, warnings);
    }

    /// <summary>Holds a given plan against the best of its rivals: under each criterion, and across any prior.</summary>
    internal static Warned<Plan> Evaluate(Design given, PlanProblem rivals, Workers workers)
    {
        var plan = Describe(given).Value;
        var scenario = rivals.Scenario;
        var solution = new Solution(rivals.Under(scenario.Life), workers);
        plan = plan with { Efficiencies = solution.EfficienciesOf(given.Evaluate()) };
        if (scenario.Uncertainty is { } uncertainty)
        {
            var criterion = scenario.Life.Law.Family.WholeCycles ? CriterionName.AV : CriterionName.C;
            var robust = new RobustSearch(rivals, uncertainty.Prior, [criterion], workers);
            plan = plan with { Robustness = robust.Assess(given, criterion) };
        }

        var judged = WithWarnings(plan);
        PrecisionAdvice.Add(judged.Warnings, rivals, [(null, plan)]);
        return judged;
    }

    /// <summary>The figures of a given test, without its rivals.</summary>
    public static Warned<Plan> Describe(Design given) =>
        WithWarnings(Planning.Plan.Of(given.Evaluate(), Array.ConvertAll(given.Protocol.Arms, batch => batch.Units)));

    private static Warned<Plan> WithWarnings(Plan given)
    {
        var warnings = PlanWarnings.About(given.Scenario);
        PlanWarnings.Add(warnings, given, null);
        return new(given, warnings);
    }
}
