using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Core.Protocols;

namespace StepStress.Api.Plans.Profiles;

/// <summary>The figures of a test on given profiles.</summary>
internal static class ProfilePlanReport
{
    /// <summary>A picture shows no more corners of one profile than this.</summary>
    private const int MostCorners = 400;

    public static Report Of(ProfileEvaluationRequest request, ProfileEvaluationResponse response)
    {
        var labels = Labels.Of(request);
        var plan = response.Plan;
        var table = new Grid(
            ["profile", "units", "endTime", "expectedFailures", "noFailureProbability", "boundsRatio", "expectedDuration", .. PlanColumns.Headers(request)],
            plan.Profiles.Select(Figure[] (one) =>
                [
                    one.Name,
                    one.Units,
                    one.EndTime,
                    one.ExpectedFailures,
                    one.NoFailureProbability,
                    plan.Precision?.BoundsRatio,
                    plan.ExpectedDuration,
                    .. PlanColumns.Cells(request, plan),
                ]
            )
        );
        var shown = new Grid(
            ["Profile", "Units", labels.InTime("Until"), "Expected failures", "Chance of none"],
            plan.Profiles.Select(Figure[] (one) =>
                [one.Name ?? "", one.Units, one.EndTime is null ? "failures end it" : one.EndTime, Math.Round(one.ExpectedFailures, 1), Labels.Percent(one.NoFailureProbability)]
            )
        );
        var lead = $"Of {PlanWords.Units(plan.Units)}, expect {plan.Profiles.Sum(one => one.ExpectedFailures):N1} to fail.";
        return new(
            "Test on profiles",
            labels,
            response,
            table,
            [new(PlanWords.Heading(plan), [lead, .. PlanWords.ReadOuts(request, labels), string.Join(' ', PlanWords.Outlook(plan, request, labels))], shown)],
            () => [.. request.Setup.All.Select((_, j) => Profiles(request, plan, j, labels)), .. PlanCharts.Doubt(plan)],
            PlanWords.Assumptions(request, labels, stepped: true),
            Report.Json(request)
        );
    }

    private static Chart Profiles(ProfileEvaluationRequest request, ProfilePlanAnswer plan, int stress, Labels labels)
    {
        var title = request.Profiles.Length > Chart.StyleCount ? $"The first {Chart.StyleCount} profiles" : "The profiles";
        var chart = new Chart(title, Ruler.FromZero(labels.InTime("Time")), Ruler.Linear(PlanCharts.StressAxis(request.Setup, stress)).WithHeadroom());
        foreach (var (style, given) in request.Profiles.Take(Chart.StyleCount).Index())
        {
            var corners = Corners(given.ToProfile(), given.End ?? plan.ExpectedDuration ?? 1, stress).Take(MostCorners + 1).ToList();
            var name = Wording.Shorten(given.Name ?? "profile", 30) + (corners.Count > MostCorners ? " (its start)" : "");
            chart.Line(name, style, corners);
        }

        return chart;
    }

    private static IEnumerable<(double Time, double Stress)> Corners(Profile profile, double end, int stress)
    {
        for (var origin = 0.0; origin < end; origin += profile.Repeats ? profile.Cycle : double.PositiveInfinity)
        {
            for (var i = 0; i < profile.Segments.Length && origin + profile.StartOf(i) < end; i++)
            {
                var segment = profile.Segments[i];
                var start = origin + profile.StartOf(i);
                var length = Math.Min(segment.Duration, end - start);
                yield return (start, segment.Stresses[stress]);
                yield return (start + length, segment.Stresses[stress] + (length * (segment.Rates?[stress] ?? 0)));
            }
        }
    }
}
