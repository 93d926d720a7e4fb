using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Plans.Steps;

/// <param name="efficiency">
/// Draws the efficiency against the change time, which differs for a plan that was given.
/// </param>
internal sealed class StepPlanReport(
    ScenarioRequest request,
    Response response,
    StepPlanAnswer[] plans,
    Func<Chart> efficiency
) : PlanReport<StepPlanAnswer>("Step-stress test plan", request, response, plans)
{
    public static Report Of(StepPlanRequest request, StepPlansResponse response) =>
        new StepPlanReport(request, response, response.Plans, () => EfficiencyChart.OfPlans(request, response.Plans));

    public static Report Of(StepEvaluationRequest request, StepEvaluationResponse response) =>
        new StepPlanReport(request, response, [response.Plan], () => EfficiencyChart.OfGiven(request));

    public override IEnumerable<Chart> Charts() =>
        [
            .. PlanCharts.Timelines(Plans[0], Request, Labels),
            efficiency(),
            .. PlanCharts.Robustness(Plans[0]),
            .. Plans.Skip(1).SelectMany(plan => PlanCharts.Timelines(plan, Request, Labels, isAlternative: true)),
        ];

    public override Grid Spreadsheet()
    {
        var rows = Plans.SelectMany(plan =>
            plan.Steps?.Select((step, i) => new Row(plan, step, i + 1)) ?? [new(plan, null, null)]
        );
        var table = new Columns<Row>(rows)
        {
            { "criterion", row => row.Plan.Criterion?.ToString() },
            { "status", row => row.Plan.Status is { } status ? EnumNames.Of(status) : null },
            { "units", row => row.Plan.Units },
            { "step", row => row.Number },
            { Labels.StressColumns, row => row.Step?.Stresses },
            { "start", row => row.Step?.Start },
            { "end", row => row.Step?.End },
            { "expectedFailures", row => row.Step?.ExpectedFailures },
            { "expectedWithdrawals", row => row.Step?.ExpectedWithdrawals },
            { "withdrawShare", row => row.Step?.WithdrawShare },
            { "noFailureProbability", row => row.Step?.NoFailureProbability },
            { "value", row => row.Plan.Value },
            { "boundsRatio", row => row.Plan.Precision?.BoundsRatio },
            { "expectedDuration", row => row.Plan.ExpectedDuration },
            { "reason", row => row.Plan.Reason },
        };
        return WithSharedColumns(table, row => row.Plan);
    }

    /// <summary>A plan that was not found has one row, without a step.</summary>
    private sealed record Row(StepPlanAnswer Plan, PlannedStep? Step, int? Number);
}
