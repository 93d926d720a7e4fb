using StepStress.Api.Rendering;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Plans;

/// <summary>The pictures that plans of several kinds share.</summary>
internal static class PlanCharts
{
    /// <summary>With more bars than this, their labels would overlap.</summary>
    private const int MostLabelledBars = 24;

    /// <summary>The steps over time, with a picture for each stress.</summary>
    public static IEnumerable<Chart> Timelines(
        PlanAnswer plan,
        ScenarioRequest request,
        Labels labels,
        bool isAlternative = false
    )
    {
        var steps = PlanPart.Of(plan, request);
        var title = isAlternative
            ? $"Or instead, for {PlanWords.Aim(plan.Criterion)}"
            : "The test, and the failures to expect";
        for (var j = 0; j < request.Setup.Count && steps.Length > 0; j++)
        {
            var end = steps[^1].End ?? Math.Max(plan.ExpectedDuration ?? 0, 1.2 * steps[^1].Start!.Value);
            var chart = new Chart(
                title,
                Ruler.FromZero(labels.InTime(steps[^1].End is null ? "Time, until about when the test ends" : "Time")),
                Ruler.Linear(labels.StressTitle(j)).WithHeadroom(),
                steps.Length > 6 ? 420 : 260
            );
            var spans = steps
                .Select(step => (Start: step.Start!.Value, End: step.End ?? end, Stress: step.Stresses![j]))
                .ToList();
            chart.Line(
                null,
                0,
                spans.SelectMany(span => ((double, double)[])[(span.Start, span.Stress), (span.End, span.Stress)])
            );
            foreach (var (step, span) in steps.Zip(spans))
            {
                // Above a step too short for it, a label would hide the line, so it stands before the rise.
                var label = $"{step.ExpectedFailures:N1}{(steps.Length <= 3 ? " failures" : "")}";
                var length = span.End - span.Start;
                var before = length < 0.012 * label.Length * end && span.Start > 0.2 * end;
                chart.Text(span.Start + (before ? 0 : length / 2), span.Stress, label, before);
            }

            yield return chart;
        }
    }

    /// <summary>The units at each level of constant-stress plans.</summary>
    public static Chart Allocations(PlanAnswer[] plans, ScenarioRequest request, Labels labels)
    {
        static string Name(PlanPart level) =>
            string.Join(" / ", level.Stresses!.Select(stress => Labels.Number(stress)));
        var levelsOf = Array.ConvertAll(plans, plan => PlanPart.Of(plan, request));
        var rising = levelsOf
            .SelectMany(levels => levels)
            .OrderBy(one => one.Stresses![0])
            .ThenBy(one => one.Stresses![^1]);
        string[] names = [.. rising.Select(Name).Distinct()];
        var axis = Ruler.Categories(string.Join(" / ", labels.StressTitles), names);
        var chart = new Chart("Units at each constant stress", axis, Ruler.FromZero("Units"), 300);
        foreach (var (style, levels) in levelsOf.Index())
        {
            (double, string) Bar(string name)
            {
                var units = levels.Where(level => Name(level) == name).Sum(level => level.Units!.Value);
                return (
                    units > 0 ? units : double.NaN,
                    names.Length * plans.Length <= MostLabelledBars ? $"{units:N0}" : ""
                );
            }

            var legend = plans.Length > 1 ? $"for {PlanWords.ShortAim(plans[style].Criterion)}" : null;
            chart.Bars(legend, style, plans.Length, names.Select(Bar));
        }

        return chart;
    }

    /// <summary>The bounds ratios of each kind of plan, aim by aim.</summary>
    public static Chart Precision(
        ScenarioRequest request,
        Labels labels,
        params (string? Kind, PlanAnswer[] Plans)[] kinds
    )
    {
        var chart = new Chart(
            $"Precision of the {PlanWords.Target(request, labels)} (lower is better)",
            Ruler.Categories("Aim of the plan", [.. kinds[0].Plans.Select(plan => PlanWords.ShortAim(plan.Criterion))]),
            Ruler.FromZero($"Upper over lower {labels.Confidence} limit"),
            300
        );
        foreach (var (style, (kind, plans)) in kinds.Index())
        {
            var ratios = plans.Select(plan => plan.Precision?.BoundsRatio ?? double.NaN);
            chart.Bars(kind, style, kinds.Length, ratios.Select(ratio => (ratio, Labels.Rough(ratio))));
        }

        return chart;
    }

    /// <summary>
    /// A plan's efficiency over the prior, beside that of the plan that trusts the guess; nothing without one.
    /// </summary>
    public static IEnumerable<Chart> Robustness(PlanAnswer plan)
    {
        if (plan.Robustness is not { } robustness)
        {
            yield break;
        }

        static (double, string)[] Bars(params double[] shares) =>
            Array.ConvertAll(shares, share => (share, Labels.Percent(share)));
        var chart = new Chart(
            "Efficiency when your guess is off",
            Ruler.Categories("", ["on average", "at worst"]),
            Ruler.Percent("Efficiency").From(0).Covering(1),
            300
        );
        var sets = robustness.Nominal is null ? 1 : 2;
        chart.Bars("this plan", 0, sets, Bars(robustness.AverageEfficiency, robustness.WorstEfficiency));
        yield return robustness.Nominal is { } nominal
            ? chart.Bars(
                "the plan that trusts the guess",
                1,
                sets,
                Bars(nominal.AverageEfficiency, nominal.WorstEfficiency)
            )
            : chart;
    }
}
