using StepStress.Api.Rendering;

namespace StepStress.Api.Plans.Demonstrations;

/// <summary>What a finished pass-or-fail test shows.</summary>
internal static class DemonstrationEvaluationReport
{
    public static Report Of(DemonstrationEvaluationRequest request, DemonstrationEvaluationResponse response)
    {
        var labels = Labels.Of(request, request.Setup, request.IsGeometric);
        var words = new DemonstrationWords(request, labels);
        var table = new Grid(
            ["demonstrated", "units", "endTime", "failures", "achievedConfidence", "demonstratedLife", "endTimeNeeded"],
            [
                [
                    response.Demonstrated ? "true" : "false",
                    request.Units,
                    request.EndTime,
                    request.Failures,
                    response.AchievedConfidence,
                    response.DemonstratedLife,
                    response.EndTimeNeeded,
                ],
            ]
        );
        var finding =
            $"The results show with {Labels.Percent(response.AchievedConfidence)} confidence that {words.Claim}.";
        var outcome = response.Demonstrated ? "Demonstrated" : "Not demonstrated";
        return new(
            "Demonstration test result",
            labels,
            response,
            table,
            [new(outcome, [finding, words.CostOfRunningOn(response.RunningOn)])],
            () => [Confidences(request, response, labels)],
            [.. words.Assumptions()],
            Report.Json(request)
        );
    }

    private static Chart Confidences(
        DemonstrationEvaluationRequest request,
        DemonstrationEvaluationResponse response,
        Labels labels
    )
    {
        var demonstration = request.ToDemonstration();
        var last = 1.3 * Math.Max(request.EndTime, response.EndTimeNeeded ?? 0);
        var times = Enumerable.Range(1, 80).Select(i => last * i / 80);
        double ConfidenceAt(double time) => 1 - demonstration.PassChance(request.Units, time, request.Failures, 1);
        return new Chart(
            $"Confidence in the requirement with {request.Failures:N0} failed, by the length of the test",
            Ruler.FromZero(labels.InTime("Time on test")),
            Ruler.Percent("Confidence").From(0).Covering(1)
        )
            .Line(null, 0, times.Select(time => (time, ConfidenceAt(time))))
            .Marks("this test", 1, [(request.EndTime, response.AchievedConfidence)], size: 5)
            .Rule($"asked for: {Labels.Level(request.Confidence)}", request.Confidence!.Value, upright: false);
    }
}
