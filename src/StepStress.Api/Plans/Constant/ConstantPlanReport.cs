using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Plans.Constant;

internal sealed class ConstantPlanReport(ScenarioRequest request, Response response, ConstantPlanAnswer[] plans)
    : PlanReport<ConstantPlanAnswer>("Constant-stress test plan", request, response, plans)
{
    public static Report Of(ConstantPlanRequest request, ConstantPlansResponse response) =>
        new ConstantPlanReport(request, response, response.Plans);

    public static Report Of(ConstantEvaluationRequest request, ConstantEvaluationResponse response) =>
        new ConstantPlanReport(request, response, [response.Plan]);

    public override IEnumerable<Chart> Charts() =>
        [
            PlanCharts.Allocations(Plans, Request, Labels),
            .. Plans.Length > 1 ? [PlanCharts.Precision(Request, Labels, (null, Plans))] : (Chart[])[],
            .. PlanCharts.Robustness(Plans[0]),
        ];

    public override Grid Spreadsheet()
    {
        var rows = Plans.SelectMany(plan =>
            plan.Levels?.Select((level, i) => new Row(plan, level, plan.Allocations![i])) ?? [new(plan, null, null)]
        );
        var table = new Columns<Row>(rows)
        {
            { "criterion", row => row.Plan.Criterion?.ToString() },
            { "status", row => row.Plan.Status is { } status ? EnumNames.Of(status) : null },
            { Labels.StressColumns, row => row.Level?.Stresses },
            { "allocation", row => row.Share },
            { "units", row => row.Level?.Units },
            { "endTime", row => row.Level?.EndTime },
            { "expectedFailures", row => row.Level?.ExpectedFailures },
            { "noFailureProbability", row => row.Level?.NoFailureProbability },
            { "value", row => row.Plan.Value },
            { "boundsRatio", row => row.Plan.Precision?.BoundsRatio },
            { "expectedDuration", row => row.Plan.ExpectedDuration },
            { "expectedSequentialDuration", row => row.Plan.ExpectedSequentialDuration },
            { "reason", row => row.Plan.Reason },
        };
        return WithSharedColumns(table, row => row.Plan);
    }

    /// <summary>A plan that was not found has one row, without a level.</summary>
    private sealed record Row(ConstantPlanAnswer Plan, PlannedLevel? Level, double? Share);
}
