using StepStress.Api.Pipeline;
using StepStress.Api.Plans.Comparisons;
using StepStress.Api.Plans.Constant;
using StepStress.Api.Plans.Demonstrations;
using StepStress.Api.Plans.Profiles;
using StepStress.Api.Plans.Steps;
using StepStress.Api.Scenarios;
using StepStress.Core.Information;
using StepStress.Core.Numerics;
using StepStress.Core.Planning;
using StepStress.Core.Planning.Spaces;

namespace StepStress.Api.Plans;

internal static class PlanRoutes
{
    public static RouteGroupBuilder MapPlans(this RouteGroupBuilder v1)
    {
        var plans = v1.MapGroup("/plans").WithTags("Plans");
        plans.MapOperation("/step-stress", "planStepStress", new PlanSteps()).WithSummary("The best times to change the stress, one plan for each criterion");
        plans.MapOperation("/constant-stress", "planConstantStress", new PlanLevels()).WithSummary("The best allocation of units to constant stresses");
        plans.MapOperation("/comparison", "comparePlans", new Compare()).WithSummary("The best plans of both kinds, and their relative efficiency");
        plans.MapOperation("/demonstration", "planDemonstration", new DemonstrationOperation()).WithSummary("The units or the time for a pass-or-fail test");

        var evaluations = v1.MapGroup("/evaluations").WithTags("Evaluations");
        evaluations.MapOperation("/step-stress", "evaluateStepStress", new EvaluateSteps()).WithSummary("The figures of a step-stress plan that you give");
        evaluations
            .MapOperation("/constant-stress", "evaluateConstantStress", new EvaluateLevels())
            .WithSummary("The figures of a constant-stress plan that you give");
        evaluations.MapOperation("/profiles", "evaluateProfiles", new EvaluateProfiles()).WithSummary("The figures of a test on any profiles, ramps and cycles included");
        evaluations
            .MapOperation("/demonstration", "evaluateDemonstration", new DemonstrationEvaluationOperation())
            .WithSummary("Whether a finished pass-or-fail test shows its requirement");
        return v1;
    }

    private static PlanProblem OtherShares(Design given, ScenarioRequest request) =>
        new(given.Scenario, new GivenBatchesSpace(given.Protocol), request.Criteria!);

    private static LifeRequest? LineOf(Scenario scenario, ScenarioRequest request) =>
        request.Kind.CountsCycles ? null : LifeRequest.Of(scenario.Life.OnItsLine(), request.Setup);

    private sealed class PlanSteps()
        : PlanOperation<StepPlanRequest, StepPlansResponse>(StepPlanValidator.Instance, request => request.WithDefaults(), StepPlanReport.Of)
    {
        public override Job<StepPlansResponse> Prepare(StepPlanRequest request)
        {
            var problem = request.ToProblem();
            StepPlansResponse Run(Workers workers)
            {
                var (plans, warnings) = Planner.Plan(problem, workers);
                var line = request.OptimizeLevels is null ? null : LineOf(problem.Scenario, request);
                return new(Array.ConvertAll(plans, best => StepPlanAnswer.Of(best, request))) { Warnings = warnings, PlanningValues = line };
            }

            return JobOf(request, Run);
        }
    }

    private sealed class PlanLevels()
        : PlanOperation<ConstantPlanRequest, ConstantPlansResponse>(new ConstantPlanValidator(), request => request.WithDefaults(), ConstantPlanReport.Of)
    {
        public override Job<ConstantPlansResponse> Prepare(ConstantPlanRequest request)
        {
            var problem = request.ToProblem();
            ConstantPlansResponse Run(Workers workers)
            {
                var (plans, warnings) = Planner.Plan(problem, workers);
                var line = request.OptimizeLevels is null ? null : LineOf(problem.Scenario, request);
                return new(Array.ConvertAll(plans, best => ConstantPlanAnswer.Of(best, request))) { Warnings = warnings, PlanningValues = line };
            }

            return JobOf(request, Run);
        }
    }

    private sealed class Compare()
        : PlanOperation<StepPlanRequest, ComparisonResponse>(new ComparisonValidator(), request => request.WithDefaults(), ComparisonReport.Of)
    {
        public override Job<ComparisonResponse> Prepare(StepPlanRequest request)
        {
            var problem = request.ToProblem();
            ComparisonResponse Run(Workers workers)
            {
                var (comparisons, warnings) = Comparison.Of(problem, workers);
                return new(Array.ConvertAll(comparisons, comparison => ComparedPlans.Of(comparison, request))) { Warnings = warnings };
            }

            return JobOf(request, Run);
        }
    }

    private sealed class EvaluateSteps()
        : PlanOperation<StepEvaluationRequest, StepEvaluationResponse>(StepEvaluationValidator.Instance, request => request.WithDefaults(), StepPlanReport.Of)
    {
        public override Job<StepEvaluationResponse> Prepare(StepEvaluationRequest request)
        {
            var design = request.ToDesign();
            StepEvaluationResponse Run(Workers workers)
            {
                var (plan, warnings) = Planner.Evaluate(design, request.ToRivals(), workers);
                return new(StepPlanAnswer.Of(plan, request)) { Warnings = warnings };
            }

            return JobOf(request, Run);
        }
    }

    private sealed class EvaluateLevels()
        : PlanOperation<ConstantEvaluationRequest, ConstantEvaluationResponse>(
            ConstantEvaluationValidator.Instance,
            request => request.WithDefaults(),
            ConstantPlanReport.Of
        )
    {
        public override Job<ConstantEvaluationResponse> Prepare(ConstantEvaluationRequest request)
        {
            var design = request.ToDesign();
            ConstantEvaluationResponse Run(Workers workers)
            {
                var (plan, warnings) = Planner.Evaluate(design, OtherShares(design, request), workers);
                return new(ConstantPlanAnswer.Of(plan, request)) { Warnings = warnings };
            }

            return JobOf(request, Run);
        }
    }

    private sealed class EvaluateProfiles()
        : PlanOperation<ProfileEvaluationRequest, ProfileEvaluationResponse>(
            ProfileEvaluationValidator.Instance,
            request => request.WithDefaults(),
            ProfilePlanReport.Of
        )
    {
        public override Job<ProfileEvaluationResponse> Prepare(ProfileEvaluationRequest request)
        {
            var design = request.ToDesign();
            ProfileEvaluationResponse Run(Workers workers)
            {
                var (plan, warnings) = Planner.Evaluate(design, OtherShares(design, request), workers);
                return new(ProfilePlanAnswer.Of(plan, request)) { Warnings = warnings };
            }

            const string Advice = "Use fewer profiles or segments, or fewer ranges in uncertainty.";
            return new(Run) { Lower = _ => ("profiles", Advice) };
        }
    }
}
