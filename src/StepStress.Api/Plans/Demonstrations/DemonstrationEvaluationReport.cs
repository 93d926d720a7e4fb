using StepStress.Api.Rendering;

namespace StepStress.Api.Plans.Demonstrations;

/// <summary>What a finished pass-or-fail test shows.</summary>
internal sealed class DemonstrationEvaluationReport(
    DemonstrationEvaluationRequest request,
    DemonstrationEvaluationResponse response
)
    : DemonstrationScenarioReport<DemonstrationEvaluationRequest, DemonstrationEvaluationResponse>(
        "Demonstration test result",
        request,
        response
    )
{
    /// <summary>Rounded down, so that a test that just fails never seems to reach the confidence asked for.</summary>
    private string Achieved => Labels.Percent(Math.Floor(1000 * Response.AchievedConfidence * (1 + 1e-9)) / 1000);

    private double? LifeShown => Response.DemonstratedLife is > 0 and var life ? RoundedDown(life) : null;

    private double? TimeNeeded => Response.EndTimeNeeded is { } time ? RoundedUp(time) : null;

    public static Report Of(DemonstrationEvaluationRequest request, DemonstrationEvaluationResponse response) =>
        new DemonstrationEvaluationReport(request, response);

    public override AnswerSummary Summarize()
    {
        var failed =
            $"{Request.Failures:N0} of {Labels.Count(Request.Units, "unit")} failed in {Labels.Time(Request.EndTime)}";
        var passed = Response.Demonstrated;
        return Conclude(
            passed
                ? $"Demonstrated: with {Labels.Confidence} confidence, {Claim}."
                : $"Not demonstrated: the test does not show with {Labels.Confidence} confidence that {Claim}.",
            passed
                ? Judgement.Good($"{failed}, which meets the requirement.")
                : Judgement.Bad($"{failed}, which gives only {Achieved} confidence."),
            LifeShown is { } life
                ? $"The results do show, with {Labels.Confidence} confidence, that {ClaimOf(life)}."
                : null,
            passed || TimeNeeded is null
                ? null
                : $"With that many failures, the test had to last {Labels.Time(TimeNeeded)}.",
            CostOfRunningOn(Response.RunningOn),
            Model(Response.AccelerationFactor)
        );
    }

    public override IEnumerable<Section> Sections()
    {
        var life = Request.Requirement.Reliability is { } share
            ? $"Time that {Labels.Level(share)} survive"
            : "Mean life";
        Figure[][] rows =
        [
            ["Confidence in the requirement", Labels.Confidence, Achieved],
            [Labels.InTime($"{life} in use"), Request.Requirement.ToRequirement().Time, LifeShown],
            [Labels.InTime($"Time on test, with {Request.Failures:N0} failed"), TimeNeeded, Request.EndTime],
        ];
        return [new("The result against the requirement", [], new Grid(["Quantity", "Needed", "Reached"], rows))];
    }

    public override IEnumerable<Chart> Charts()
    {
        var demonstration = Request.ToDemonstration();
        double ConfidenceAt(double time) => 1 - demonstration.PassChance(Request.Units, time, Request.Failures, 1);
        var last = 1.3 * Math.Max(Request.EndTime, Response.EndTimeNeeded ?? 0);
        var times = Enumerable.Range(1, 80).Select(i => last * i / 80);
        yield return new Chart(
            $"Confidence in the requirement with {Request.Failures:N0} failed, by the length of the test",
            Ruler.FromZero(Labels.InTime("Time on test")),
            Ruler.Percent("Confidence").From(0).Covering(1)
        )
            .Line(null, 0, times.Select(time => (time, ConfidenceAt(time))))
            .Marks("this test", 1, [(Request.EndTime, Response.AchievedConfidence)], size: 5)
            .Rule($"needed: {Labels.Confidence}", Request.Confidence!.Value, upright: false);
    }

    public override Grid Spreadsheet() =>
        new Columns<DemonstrationEvaluationResponse>([Response])
        {
            { "demonstrated", result => result.Demonstrated ? "true" : "false" },
            { "units", _ => Request.Units },
            { "endTime", _ => Request.EndTime },
            { "failures", _ => Request.Failures },
            { "achievedConfidence", result => result.AchievedConfidence },
            { "demonstratedLife", result => result.DemonstratedLife },
            { "endTimeNeeded", result => result.EndTimeNeeded },
        };
}
