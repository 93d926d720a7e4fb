using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Core.Protocols;

namespace StepStress.Api.Plans.Profiles;

/// <summary>The figures of a test on given profiles.</summary>
internal sealed class ProfilePlanReport(ProfileEvaluationRequest request, ProfileEvaluationResponse response)
    : PlanReport<ProfilePlanAnswer>("Test on profiles", request, response, [response.Plan])
{
    /// <summary>A picture shows no more corners of one profile than this.</summary>
    private const int MostCorners = 400;

    private readonly TestProfileRequest[] profiles = request.Profiles;

    private ProfilePlanAnswer Plan => Plans[0];

    public static Report Of(ProfileEvaluationRequest request, ProfileEvaluationResponse response) =>
        new ProfilePlanReport(request, response);

    public override IEnumerable<Chart> Charts() =>
        [.. Labels.StressTitles.Select(Draw), .. PlanCharts.Robustness(Plan)];

    public override Grid Spreadsheet()
    {
        var table = new Columns<PlannedProfile>(Plan.Profiles)
        {
            { "profile", profile => profile.Name },
            { "units", profile => profile.Units },
            { "endTime", profile => profile.EndTime },
            { "expectedFailures", profile => profile.ExpectedFailures },
            { "noFailureProbability", profile => profile.NoFailureProbability },
            { "boundsRatio", _ => Plan.Precision?.BoundsRatio },
            { "expectedDuration", _ => Plan.ExpectedDuration },
        };
        return WithSharedColumns(table, _ => Plan);
    }

    private Chart Draw(string stressTitle, int stress)
    {
        var title = profiles.Length > Chart.StyleCount ? $"The first {Chart.StyleCount} profiles" : "The profiles";
        var chart = new Chart(title, Ruler.FromZero(Labels.InTime("Time")), Ruler.Linear(stressTitle).WithHeadroom());
        foreach (var (style, given) in profiles.Take(Chart.StyleCount).Index())
        {
            var end = given.End ?? Plan.ExpectedDuration ?? 1;
            var corners = Corners(given.ToProfile(), end, stress).Take(MostCorners + 1).ToList();
            var name =
                Wording.Shorten(given.Name ?? "profile", 30) + (corners.Count > MostCorners ? " (its start)" : "");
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
