using StepStress.Api.Pipeline;
using StepStress.Api.Plans;
using StepStress.Api.Rendering;
using StepStress.Core.Studies;

namespace StepStress.Api.Studies;

internal sealed class SensitivityReport(SensitivityRequest request, SensitivityResponse response)
    : Report<SensitivityRequest, SensitivityResponse>("Sensitivity study", Labels.Of(request.Plan), request, response)
{
    private IEnumerable<(double Value, VariedPlan Plan)> Rows =>
        Response.Points.SelectMany(point => point.Plans.Select(plan => (point.Value, plan)));

    /// <summary>The number that is varied, with its unit where the path shows which that is.</summary>
    private string Varied
    {
        get
        {
            var path = Request.Parameter;
            var name = PlainWords.OfPath(path);
            string[] ofTime = ["time", "duration", "lives"];
            if (ofTime.Any(word => path.Contains(word, StringComparison.OrdinalIgnoreCase)))
            {
                return Labels.InTime(name);
            }

            return path.Contains("stress", StringComparison.Ordinal) ? Labels.InStress(name) : name;
        }
    }

    public static Report Of(SensitivityRequest request, SensitivityResponse response) =>
        new SensitivityReport(request, response);

    public override AnswerSummary Summarize()
    {
        var lead = Array.ConvertAll(Response.Points, point => (point.Value, Plan: point.Plans[0]));
        var compared = Array.FindAll(lead, row => row.Plan.BaseEfficiency is not null);
        if (compared is [])
        {
            var why = Judgement.Bad("At each of them, your plan cannot be run or there is no best plan.");
            return Conclude("There is no plan to compare at these values.", why);
        }

        var (value, worst) = compared.MinBy(row => row.Plan.BaseEfficiency);
        var judgement = worst.BaseEfficiency switch
        {
            < 0.5 => Judgement.Bad("An error in this number would waste over half of the test."),
            < 0.8 => Judgement.Caution("An error in this number would cost a good part of the precision."),
            _ when compared.Length < lead.Length => Judgement.Caution(
                "At some values your plan cannot be run, or there is no best plan."
            ),
            _ when !compared.All(row => row.Plan.BoundsRatio <= Judgement.WideLimits) => Judgement.Caution(
                "The plan stays near the best, but at some values even the best says little."
            ),
            _ => Judgement.Good("An error in this number costs little."),
        };
        return Conclude(
            $"Your plan stays at least {Labels.Percent(worst.BaseEfficiency)} efficient.",
            judgement,
            $"It does worst with “{Varied}” at {Labels.Number(value)}. "
                + $"It aims at {PlanWords.Aim(worst.Criterion)}."
        );
    }

    public override IEnumerable<Section> Sections()
    {
        static string Times(VariedPlan plan) =>
            plan.ChangeTimes is { } times ? Labels.List(times.Select(time => Labels.Number(time))) : "no best plan";
        var table = new Columns<(double Value, VariedPlan Plan)>(Rows)
        {
            { Varied, row => row.Value },
            { Request.Plan.Criteria!.Length > 1, "Aim", row => PlanWords.ShortAim(row.Plan.Criterion) },
            { Labels.InTime("Best change times"), row => Times(row.Plan) },
            { Labels.InTime("End"), row => row.Plan.EndTime },
            { "Upper over lower limit", row => row.Plan.BoundsRatio },
            { "Efficiency of your plan", row => Labels.Percent(row.Plan.BaseEfficiency) },
        };
        return [new("The best plan at each value", [], table)];
    }

    public override IEnumerable<Chart> Charts()
    {
        var efficiency = Ruler.Percent("Efficiency").From(0).Covering(1);
        yield return Curves("How efficient the unchanged plan stays", efficiency, plan => plan.BaseEfficiency);

        var time = Ruler.FromZero(Labels.InTime("First change"));
        yield return Curves("The best time of the first change", time, plan => plan.ChangeTimes?[0]);
    }

    public override IEnumerable<string> Assumptions() => PlanWords.Assumptions(Request.Plan, Labels, stepped: true);

    public override Grid Spreadsheet() =>
        new Columns<(double Value, VariedPlan Plan)>(Rows)
        {
            { Request.Parameter, row => row.Value },
            { "criterion", row => row.Plan.Criterion.ToString() },
            { "status", row => EnumNames.Of(row.Plan.Status) },
            { "units", row => row.Plan.Units },
            {
                Enumerable.Range(1, Request.Plan.StepCount - 1).Select(i => $"changeTime{i}"),
                row => row.Plan.ChangeTimes
            },
            { "endTime", row => row.Plan.EndTime },
            { "value", row => row.Plan.Value },
            { "baseEfficiency", row => row.Plan.BaseEfficiency },
            { "boundsRatio", row => row.Plan.BoundsRatio },
        };

    private Chart Curves(string title, Ruler y, Func<VariedPlan, double?> figure)
    {
        var values = Request.Values;
        var spansDecades = values.Min() > 0 && values.Max() > 100 * values.Min();
        var chart = new Chart(title, spansDecades ? Ruler.Log(Varied) : Ruler.Linear(Varied), y);
        var points = Response.Points.OrderBy(point => point.Value);
        foreach (var (style, criterion) in Request.Plan.Criteria!.Index())
        {
            var curve = points.Select(point => (point.Value, figure(point.Plans[style]) ?? double.NaN));
            chart.Line($"for {PlanWords.ShortAim(criterion)}", style, curve, marked: values.Length <= 40);
        }

        return chart.Rule("as planned", new Variation(Request.Plan).ValueAt(Request.Parameter));
    }
}
