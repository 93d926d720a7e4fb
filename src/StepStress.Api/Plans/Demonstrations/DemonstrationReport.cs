using StepStress.Api.Rendering;

namespace StepStress.Api.Plans.Demonstrations;

/// <summary>The protocol of a pass-or-fail test.</summary>
internal static class DemonstrationReport
{
    public static Report Of(DemonstrationRequest request, DemonstrationResponse response)
    {
        var labels = Labels.Of(request, request.Setup, request.IsGeometric);
        var chances = response.PassProbabilities;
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
            [new("The test", [Instruction(request, response, labels), Meaning(request, response, labels)]), passing],
            () => [Curve(request, response)],
            Assumptions(request),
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
        return $"Start {PlanWords.Units(response.Units)} {stress}.{string.Concat(changes)} Stop {labels.When(RoundedUp(response.EndTime))}. The test is passed if {allowed}.";
    }

    /// <summary>To the digits that are shown, since a shorter test would not give the confidence.</summary>
    private static double RoundedUp(double time)
    {
        var unit = Math.Min(1, Math.Pow(10, Math.Floor(Math.Log10(time)) - 3));
        return Math.Ceiling(time / unit * (1 - 1e-12)) * unit;
    }

    private static string Meaning(DemonstrationRequest request, DemonstrationResponse response, Labels labels)
    {
        var claim = request.Requirement switch
        {
            { Reliability: { } share, Time: var time } => $"at least {Labels.Level(share)} of units survive {labels.Time(time)}",
            { MeanLife: { } mean } => $"the mean life is at least {labels.Time(mean)}",
            { FailureRate: var rate } => $"the failure rate is at most {Labels.Number(rate)} per unit of time",
        };
        var acceleration = request.Setup.Count == 0 ? "" : $" The test ages units {Labels.Number(response.AccelerationFactor)} times as fast as use does.";
        return $"Passing shows, with {Labels.Percent(response.AchievedConfidence)} confidence, that in use {claim}.{acceleration}";
    }

    private static Chart Curve(DemonstrationRequest request, DemonstrationResponse response)
    {
        var demonstration = request.ToDemonstration();
        var ratios = Enumerable.Range(0, 81).Select(i => 0.5 * Math.Pow(40, i / 80.0));
        return new Chart("The chance of passing", Ruler.Log("True life, against that required"), Ruler.Percent("Chance of passing").From(0).Covering(1))
            .Line(null, 0, ratios.Select(ratio => (ratio, demonstration.PassChance(response.Units, response.EndTime, ratio))))
            .Marks(null, 0, response.PassProbabilities.Select(chance => (chance.LifeRatio, chance.Probability)))
            .Rule("just meets the requirement", 1);
    }

    private static string[] Assumptions(DemonstrationRequest request)
    {
        List<string> assumptions = [$"Lives are {PlanWords.Law(request.Life.Law)}. This is taken as known: the test cannot check it, and the confidence does not allow for an error in it."];
        if (request.Setup.Count > 0)
        {
            var slopes = string.Join(" and ", (request.Life.Slopes ?? [request.Life.Slope!.Value]).Select(slope => Labels.Number(slope)));
            assumptions.Add($"{Labels.Relation(request.Setup, request.Life.Link)}, with the slope known to be {slopes}, and the stress brings no new kind of failure.");
        }

        return [.. assumptions, "Units fail independently, and none is replaced."];
    }
}
