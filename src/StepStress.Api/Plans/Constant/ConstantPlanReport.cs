using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Plans.Constant;

/// <summary>The protocol of a constant-stress test.</summary>
internal static class ConstantPlanReport
{
    public static Report Of(ConstantPlanRequest request, ConstantPlansResponse response) => Of(request, response, response.Plans, Report.Json(request));

    public static Report Of(ConstantEvaluationRequest request, ConstantEvaluationResponse response) =>
        Of(request, response, [response.Plan], Report.Json(request));

    /// <param name="takeTurns">True if the plan's levels run one after another.</param>
    public static Section Protocol(ConstantPlanAnswer plan, ScenarioRequest request, Labels labels, bool takeTurns = false)
    {
        if (plan.Levels is not { } levels)
        {
            return new(PlanWords.Heading(plan), [plan.Reason!]);
        }

        var stop = (request as ConstantEvaluationRequest)?.StopAfterFailures;
        var ending = stop is null ? "all have failed" : $"failure {stop:N0} of the test";
        var used = levels.Zip(plan.Allocations!, (level, share) => (Level: level, Share: share)).Where(one => one.Level.Units > 0).ToList();
        var rows = used.Select(Figure[] (one) =>
            [
                .. one.Level.Level.Select(stress => (Figure)stress),
                one.Level.Units,
                Labels.Percent(one.Share),
                one.Level.EndTime is null ? ending : one.Level.EndTime,
                Math.Round(one.Level.ExpectedFailures, 1),
                Labels.Percent(one.Level.NoFailureProbability),
                "",
            ]
        );
        var groups = used.Select(one => $"{PlanWords.Units(one.Level.Units)} at {labels.Stress(one.Level.Level)}{(takeTurns ? $" for {labels.Time(one.Level.EndTime)}" : "")}");
        var instruction = takeTurns ? $"Run {string.Join(", then ", groups)}." : $"Put {string.Join(", ", groups)}.";
        List<string> outlook = [.. PlanWords.Outlook(plan, request, labels)];
        if (plan.ExpectedSequentialDuration is { } inSequence && !takeTurns)
        {
            outlook.Add($"If the levels take turns in one chamber, expect {labels.Time(inSequence)}.");
        }

        if (plan.EfficiencyBound is { } bound)
        {
            outlook.Add($"By the equivalence theorem its shares are at least {Math.Floor(1000 * bound) / 10}% efficient among all conditions in the ranges.");
        }

        string[] headers = [.. PlanWords.StressHeaders(request), "Units", "Share", labels.InTime(takeTurns ? "For" : "Until"), "Expected failures", "Chance of none", "Failures seen"];
        return new(PlanWords.Heading(plan), [instruction, .. PlanWords.ReadOuts(request, labels), string.Join(' ', outlook)], new Grid(headers, rows));
    }

    public static Chart Allocations(ConstantPlanAnswer[] plans, ScenarioRequest request)
    {
        static string Name(PlannedLevel level) => string.Join(" / ", level.Level.Select(stress => Labels.Number(stress)));
        var found = Array.FindAll(plans, plan => plan.Levels is not null);
        var levels = found.SelectMany(plan => plan.Levels!).Where(level => level.Units > 0 || found[0].Levels!.Length <= 6);
        string[] names = [.. levels.OrderBy(level => level.Level[0]).ThenBy(level => level.Level[^1]).Select(Name).Distinct()];
        var axis = string.Join(" / ", request.Setup.All.Select((_, j) => PlanCharts.StressAxis(request.Setup, j)));
        var chart = new Chart("Units at each constant stress", Ruler.Categories(axis, names), Ruler.FromZero("Units"), 300);
        foreach (var (style, plan) in found.Index())
        {
            (double, string) Bar(string name)
            {
                var there = Array.FindAll(plan.Levels!, level => Name(level) == name);
                var units = there.Sum(level => level.Units);
                var hasRoom = names.Length * found.Length <= 24;
                var label = hasRoom ? $"{units:N0}" : "";
                return there.Length == 0 ? (double.NaN, "") : (units, label);
            }

            chart.Bars(plan.Criterion is { } criterion ? $"plan {criterion}" : null, style, found.Length, names.Select(Bar));
        }

        return chart;
    }

    private static Report Of(ScenarioRequest request, Response response, ConstantPlanAnswer[] plans, string json)
    {
        var labels = Labels.Of(request);
        string[] headers =
        [
            "criterion",
            "status",
            .. PlanWords.StressColumns(request),
            "allocation",
            "units",
            "endTime",
            "expectedFailures",
            "noFailureProbability",
            "value",
            "boundsRatio",
            "expectedDuration",
            "expectedSequentialDuration",
            "reason",
            .. PlanColumns.Headers(request),
        ];
        var rows = plans.SelectMany(plan => (plan.Levels ?? (PlannedLevel?[])[null]).Select((level, i) => Row(plan, level, i, request)));
        return new(
            "Constant-stress test protocol",
            labels,
            response,
            new(headers, rows),
            PlanWords.WithAlternatives(plans.Select(plan => Protocol(plan, request, labels))),
            () => [Allocations(plans, request), PlanCharts.Precision(request, (null, plans)), .. PlanCharts.Doubt(plans[0])],
            PlanWords.Assumptions(request, labels, stepped: false),
            json
        );
    }

    private static Figure[] Row(ConstantPlanAnswer plan, PlannedLevel? level, int index, ScenarioRequest request) =>
        [
            plan.Criterion?.ToString(),
            plan.Status is { } status ? EnumNames.Of(status) : null,
            .. PlanWords.StressCells(request, level?.Level),
            plan.Allocations?[index],
            level?.Units,
            level?.EndTime,
            level?.ExpectedFailures,
            level?.NoFailureProbability,
            plan.Value,
            plan.Precision?.BoundsRatio,
            plan.ExpectedDuration,
            plan.ExpectedSequentialDuration,
            plan.Reason,
            .. PlanColumns.Cells(request, plan),
        ];
}
