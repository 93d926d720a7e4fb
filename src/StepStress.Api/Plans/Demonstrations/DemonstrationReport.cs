using StepStress.Api.Rendering;

namespace StepStress.Api.Plans.Demonstrations;

/// <summary>The protocol of a pass-or-fail test.</summary>
internal static class DemonstrationReport
{
    public static Report Of(DemonstrationRequest request, DemonstrationResponse response)
    {
        var labels = Labels.Of(request, request.Setup, request.IsGeometric);
        var chances = response.PassProbabilities;
        var words = new DemonstrationWords(request, labels);
        var meaning = $"Passing shows, with {Labels.Percent(response.AchievedConfidence)} confidence, that {words.Claim}. "
            + $"{words.Acceleration(response.AccelerationFactor)} {words.CostOfRunningOn(response.RunningOn)}";
        var table = new Grid(
            ["units", "endTime", "allowedFailures", "accelerationFactor", "achievedConfidence", "lifeRatio", "passProbability"],
            chances.Select(Figure[] (chance) =>
                [response.Units, response.EndTime, response.AllowedFailures, response.AccelerationFactor, response.AchievedConfidence, chance.LifeRatio, chance.Probability]
            )
        );
        var passing = new Section(
            "The chance of passing",
            ["A product that only just meets the requirement will usually fail this test. It takes a margin to pass."],
            new Grid(["Life, against that required", "Chance of passing"], chances.Select(Figure[] (chance) => [$"{chance.LifeRatio} times", Labels.Percent(chance.Probability)]))
        );
        return new(
            "Demonstration test",
            labels,
            response,
            table,
            [new("The test", [Instruction(request, response, labels), meaning]), passing],
            () => [Curve(request, response)],
            [.. words.Assumptions()],
            Report.Json(request)
        );
    }

    private static string Instruction(DemonstrationRequest request, DemonstrationResponse response, Labels labels)
    {
        var levels = request.Levels;
        var stress = request.Setup.Count == 0 ? "as in use" : $"at {labels.Stress(levels[0].Stresses)}";
        var changes = (request.ChangeTimes ?? [])
            .Select((time, i) => (Time: time, Level: levels[i + 1].Stresses))
            .Where(change => change.Time < response.EndTime)
            .Select(change => $" Change to {labels.Stress(change.Level)} {labels.When(change.Time)}.");
        var allowed = response.AllowedFailures switch
        {
            0 => "none fails",
            1 => "at most 1 fails",
            var several => $"at most {several:N0} fail",
        };
        return $"Start {PlanWords.Units(response.Units)} {stress}.{string.Concat(changes)} Stop {labels.When(DemonstrationWords.RoundedUp(response.EndTime))}. The test is passed if {allowed}.";
    }

    private static Chart Curve(DemonstrationRequest request, DemonstrationResponse response)
    {
        var demonstration = request.ToDemonstration();
        var ratios = Enumerable.Range(0, 81).Select(i => 0.5 * Math.Pow(40, i / 80.0));
        return new Chart("The chance of passing", Ruler.Log("True life, against that required"), Ruler.Percent("Chance of passing").From(0).Covering(1))
            .Line(null, 0, ratios.Select(ratio => (ratio, demonstration.PassChance(response.Units, response.EndTime, response.AllowedFailures, ratio))))
            .Marks(null, 0, response.PassProbabilities.Select(chance => (chance.LifeRatio, chance.Probability)))
            .Rule("just meets the requirement", 1);
    }
}
