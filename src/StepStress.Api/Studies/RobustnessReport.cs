using StepStress.Api.Plans;
using StepStress.Api.Rendering;
using StepStress.Core.Studies;

namespace StepStress.Api.Studies;

internal sealed class RobustnessReport(RobustnessRequest request, RobustnessResponse response)
    : Report<RobustnessRequest, RobustnessResponse>("Robustness study", Labels.Of(request.Plan), request, response)
{
    private const string ChangeTime = "firstChangeTime";

    private IEnumerable<Row> Rows =>
        Response.Results.SelectMany(
            IEnumerable<Row> (result) =>
                [
                    new(result, ChangeTime, result.ChangeTimes?[0], result.FirstChangeTime),
                    new(result, "efficiency", result.ChangeTimes is null ? null : 1, result.Efficiency),
                ]
        );

    public static Report Of(RobustnessRequest request, RobustnessResponse response) =>
        new RobustnessReport(request, response);

    public override AnswerSummary Summarize()
    {
        var lead = Response.Results[0];
        var efficiency = lead.Efficiency?.LowerQuartile;
        return Conclude(
            efficiency is null
                ? "There is no plan to study."
                : $"Three in four plans made from a pilot test are at least {Labels.Percent(efficiency)} efficient.",
            efficiency switch
            {
                null => Judgement.Bad("The question has no best plan."),
                < 0.5 => Judgement.Bad("A pilot test of this size would often lead to a poor plan."),
                < 0.8 => Judgement.Caution("A pilot test of this size can mislead the plan."),
                _ => Judgement.Good("A pilot test of this size is enough to choose the change times."),
            },
            $"{Response.Replicates:N0} pilot tests were simulated. The plans aim at {PlanWords.Aim(lead.Criterion)}."
        );
    }

    public override IEnumerable<Section> Sections()
    {
        var table = new Columns<Row>(Rows)
        {
            { "Figure", row => row.Key == ChangeTime ? Labels.InTime("First change") : "Efficiency" },
            { "Aim", row => PlanWords.ShortAim(row.Result.Criterion) },
            { "Planned", row => row.Planned },
            { ["Least", "Lower quartile", "Median", "Upper quartile", "Greatest"], row => row.Figures },
        };
        return [new("Plans made from simulated pilot tests", [], table)];
    }

    public override IEnumerable<Chart> Charts()
    {
        var planned = Response.Results.Select((result, i) => ((double)i, result.ChangeTimes?[0] ?? double.NaN));
        var times = Ruler.FromZero(Labels.InTime("First change"));
        yield return Boxes("The first change time (whiskers: least and greatest)", times, result =>
                result.FirstChangeTime
            )
            .Marks("as planned", 1, planned, size: 4);

        var efficiencies = Ruler.Percent("Efficiency").From(0).Covering(1);
        yield return Boxes("Efficiency of those plans under the true values", efficiencies, result =>
            result.Efficiency
        );
    }

    public override IEnumerable<string> Assumptions() => PlanWords.Assumptions(Request.Plan, Labels, stepped: true);

    public override Grid Spreadsheet() =>
        new Columns<Row>(Rows)
        {
            { "criterion", row => row.Result.Criterion.ToString() },
            { "figure", row => row.Key },
            { "planned", row => row.Planned },
            { ["min", "lowerQuartile", "median", "upperQuartile", "max", "mean"], row => row.Figures },
            { "redrawn", row => row.Result.Redrawn },
        };

    private Chart Boxes(string title, Ruler y, Func<RobustnessResult, Summary?> summary)
    {
        var aims = Response.Results.Select(result => PlanWords.ShortAim(result.Criterion));
        var chart = new Chart(title, Ruler.Categories("Aim of the plan", [.. aims]), y);
        foreach (var (i, result) in Response.Results.Index())
        {
            chart.Box(i, summary(result));
        }

        return chart;
    }

    private sealed record Row(RobustnessResult Result, string Key, double? Planned, Summary? Found)
    {
        public double[]? Figures =>
            Found is { } of ? [of.Min, of.LowerQuartile, of.Median, of.UpperQuartile, of.Max, of.Mean] : null;
    }
}
