using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Plans.Steps;

/// <summary>The protocol of a step-stress test.</summary>
internal static class StepPlanReport
{
    public static Report Of(StepPlanRequest request, StepPlansResponse response) =>
        Of(request, response, response.Plans, Report.Json(request), () => StepPlanCharts.OfPlans(request, response.Plans));

    public static Report Of(StepEvaluationRequest request, StepEvaluationResponse response) =>
        Of(request, response, [response.Plan], Report.Json(request), () => StepPlanCharts.OfGiven(request, response.Plan));

    public static Section Protocol(StepPlanAnswer plan, StepScenarioRequest request, Labels labels)
    {
        if (plan.Steps is not { } steps)
        {
            return new(PlanWords.Heading(plan), [plan.Reason!]);
        }

        // A skipped step has a row only if units are withdrawn at it.
        var shown = Array.FindAll(steps, step => step.Duration != 0 || step.WithdrawShare > 0);
        var ending = request.Stop is { } stop ? $"failure {stop:N0}" : "all have failed";
        var rows = shown.Select(Figure[] (step, i) =>
            [
                i + 1,
                .. step.Level.Select(stress => step.Duration == 0 ? "no change" : (Figure)stress),
                step.Start,
                step.End is null ? ending : step.End,
                step.Duration,
                Math.Round(step.ExpectedFailures, 1),
                Labels.Percent(step.NoFailureProbability),
                Withdrawal(step, isLast: i == shown.Length - 1, request),
                "",
            ]
        );
        string[] rounding = steps.Any(step => step.WithdrawShare > 0)
            ? ["Withdraw units as the table says. Pick them at random, and round their number to the nearest unit, halves down."]
            : [];
        string[] headers =
        [
            "Step",
            .. PlanWords.StressHeaders(request),
            labels.InTime(labels.WholeCycles ? "After" : "From"),
            labels.InTime("Until"),
            labels.InTime("Lasts"),
            "Expected failures",
            "Chance of none",
            "Then withdraw",
            "Failures seen",
        ];
        return new(
            PlanWords.Heading(plan),
            [Instructions(plan, request, labels), .. rounding, .. PlanWords.ReadOuts(request, labels), string.Join(' ', PlanWords.Outlook(plan, request, labels))],
            new Grid(headers, rows)
        );
    }

    private static string Withdrawal(PlannedStep step, bool isLast, StepScenarioRequest request)
    {
        if (isLast)
        {
            return step.End is null && request.Stop is null ? "–" : "all the rest";
        }

        return step.WithdrawShare > 0 ? $"{Labels.Percent(step.WithdrawShare)} of the survivors (about {step.ExpectedWithdrawals:0.#})" : "none";
    }

    private static Report Of(StepScenarioRequest request, Response response, StepPlanAnswer[] plans, string json, Func<IEnumerable<Chart>> charts)
    {
        var labels = Labels.Of(request);
        string[] headers =
        [
            "criterion",
            "status",
            "units",
            "step",
            .. PlanWords.StressColumns(request),
            "start",
            "end",
            "expectedFailures",
            "expectedWithdrawals",
            "withdrawShare",
            "noFailureProbability",
            "value",
            "boundsRatio",
            "expectedDuration",
            "reason",
            .. PlanColumns.Headers(request),
        ];
        var rows = plans.SelectMany(plan => (plan.Steps ?? (PlannedStep?[])[null]).Select((step, i) => Row(plan, step, i, request)));
        return new(
            "Step-stress test protocol",
            labels,
            response,
            new(headers, rows),
            PlanWords.WithAlternatives(plans.Select(plan => Protocol(plan, request, labels))),
            charts,
            PlanWords.Assumptions(request, labels, stepped: true),
            json
        );
    }

    private static Figure[] Row(StepPlanAnswer plan, PlannedStep? step, int index, ScenarioRequest request) =>
        [
            plan.Criterion?.ToString(),
            plan.Status is { } status ? EnumNames.Of(status) : null,
            plan.Units,
            step is null ? null : (int?)index + 1,
            .. PlanWords.StressCells(request, step?.Level),
            step?.Start,
            step?.End,
            step?.ExpectedFailures,
            step?.ExpectedWithdrawals,
            step?.WithdrawShare,
            step?.NoFailureProbability,
            plan.Value,
            plan.Precision?.BoundsRatio,
            plan.ExpectedDuration,
            plan.Reason,
            .. PlanColumns.Cells(request, plan),
        ];

    private static string Instructions(StepPlanAnswer plan, StepScenarioRequest request, Labels labels)
    {
        var used = Array.FindAll(plan.Steps!, step => step.Duration != 0);
        var verb = request.Stresses is null ? "Raise" : "Change";
        var changes = used.Length > 4
            ? [$"{verb} the stress as the table says."]
            : used.Skip(1).Select(step => $"{verb} to {labels.Stress(step.Level)} {labels.When(step.Start)}.");
        var ending = (plan.EndTime, request.Stop) switch
        {
            ({ } end, _) => $"Stop {labels.When(end)}.",
            (_, { } stop) => $"Stop when {stop:N0} have failed.",
            _ => "Run until all have failed.",
        };
        return string.Join(' ', [$"Start {PlanWords.Units(plan.Units)} at {labels.Stress(used[0].Level)}.", .. changes, ending]);
    }
}
