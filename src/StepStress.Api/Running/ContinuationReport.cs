using StepStress.Api.Pipeline;
using StepStress.Api.Plans;
using StepStress.Api.Rendering;
using StepStress.Core.Planning.Replanning;

namespace StepStress.Api.Running;

/// <summary>One page to read at the chamber.</summary>
internal static class ContinuationReport
{
    public static Report Of(ContinuationRequest request, ContinuationResponse response)
    {
        var plan = request.Plan;
        var labels = Labels.Of(plan);
        var table = new Grid(
            ["now", "advice", "step", .. PlanWords.StressColumns(plan), "start", "end", "failures", "expectedFailures", "averageEfficiency", "medianBoundsRatio"],
            response.Steps.Select(Figure[] (step, i) =>
                [
                    request.Now,
                    EnumNames.Of(response.Advice),
                    i + 1,
                    .. PlanWords.StressCells(plan, step.Level),
                    step.Start,
                    step.End,
                    step.Failures,
                    step.ExpectedFailures,
                    response.AverageEfficiency,
                    response.Precision.BoundsRatio.Median,
                ]
            )
        );
        var steps = new Grid(
            [.. PlanWords.StressHeaders(plan), labels.InTime("From"), labels.InTime("Until"), "Failures so far", "Still to come"],
            response
                .Steps.Where(step => step.End > step.Start)
                .Select(Figure[] (step) => [.. step.Level.Select(stress => (Figure)stress), step.Start, step.End, step.Failures, Math.Round(step.ExpectedFailures, 1)])
        );
        var advice = new Section(
            $"{labels.Time(request.Now)} into the test: {response.Steps.Sum(step => step.Failures):N0} failed, {response.Running:N0} running",
            [Instruction(request, response, labels), string.Join(' ', Outlook(request, response, labels))],
            steps
        );
        string[] assumptions =
        [
            $"Lives are {(plan.Uncertainty!.Alternatives is null ? plan.Life.Family.Name : "as in the alternatives")}, and the truth lies within the stated doubt. {Labels.Relation(plan.Setup, plan.Life.Link)}.",
            "The life in use above rests on that doubt as well as on the results. Report the fit of the finished test instead.",
            .. response.Reading is { } reading ? [$"The file gave {reading.Rows:N0} rows. {string.Join(' ', reading.Notes)}"] : (string[])[],
        ];
        return new("Advice on a running test", labels, response, table, [advice], () => [Failures(request, response, labels)], assumptions, Request: null);
    }

    private static string Instruction(ContinuationRequest request, ContinuationResponse response, Labels labels)
    {
        var running = response.Steps[request.ChangeTimes!.Length];
        var stop = $"Stop {labels.When(request.Plan.FixedEnd)}.";
        if (response.Advice == Advice.Finish)
        {
            var isOver = response.Running == 0 || request.Now == request.Plan.FixedEnd;
            return isOver ? "The test is over. Stop, and fit the results." : $"Stay at {labels.Stress(running.Level)}. No change is left to make. {stop}";
        }

        var later = response.Steps.Index().Skip(request.ChangeTimes.Length + 1).Where(step => step.Item.End > step.Item.Start).Select(step =>
        {
            var when = step.Item.Start <= request.Now ? "now" : labels.When(step.Item.Start);
            var kept = response.Steps.Take(step.Index).Skip(request.ChangeTimes.Length).Where(one => one.End == step.Item.Start).Aggregate(1.0, (left, one) => left * (1 - one.WithdrawShare));
            var withdraw = kept < 1 ? $", after withdrawing {Labels.Percent(1 - kept)} of the survivors" : "";
            return $"Change to {labels.Stress(step.Item.Level)} {when}{withdraw}.";
        });
        string[] stay = response.Advice == Advice.Stay ? [$"Stay at {labels.Stress(running.Level)}."] : [];
        return string.Join(' ', [.. stay, .. later, stop]);
    }

    private static IEnumerable<string> Outlook(ContinuationRequest request, ContinuationResponse response, Labels labels)
    {
        if (response.Advice != Advice.Finish)
        {
            var original = response.OriginalPlan is { } before
                ? $", against {Labels.Percent(before.AverageEfficiency)} for keeping to the first plan ({string.Join(", ", before.ChangeTimes.Select(time => labels.Time(time)))})"
                : "";
            yield return $"This is on average {Labels.Percent(response.AverageEfficiency)} efficient{original}.";
        }

        if (response.Advice == Advice.Stay)
        {
            yield return "Ask again as failures come in, and before you change.";
        }

        var life = response.Belief.LifeAtUse;
        if (life.Median is not null)
        {
            yield return $"So far the {PlanWords.Target(request.Plan)} looks like {labels.Time(life.Median)}, and with {Labels.Level(request.Plan.Confidence)} belief lies between {Labels.Number(life.Lower)} and {Labels.Number(life.Upper)}.";
        }

        if (response.Precision.BoundsRatio.Median is { } ratio)
        {
            yield return $"The finished test's own limits should come out about {Labels.Number(ratio)} times apart.";
        }
    }

    private static Chart Failures(ContinuationRequest request, ContinuationResponse response, Labels labels)
    {
        List<(double, double)> seen = [(0, 0)];
        var count = 0.0;
        foreach (var row in request.Observations!.Where(row => row.Failed).OrderBy(row => row.Time))
        {
            seen.Add((row.Time, count));
            count += row.Count!.Value;
            seen.Add((row.Time, count));
        }

        seen.Add((request.Now, count));
        var ahead = Array.FindAll(response.Forecast, point => point.Believed is not null);
        return new Chart("Failures seen against those expected", Ruler.FromZero(labels.InTime("Time")), Ruler.FromZero("Failures so far").Covering(1))
            .Band($"expected from now, with {Labels.Level(request.Plan.Confidence)} belief", [.. ahead.Select(point => (point.Time, point.Believed!.Lower ?? 0, point.Believed.Upper ?? 0))])
            .Line("seen", 0, seen)
            .Line("under the first guess", 1, response.Forecast.Select(point => (point.Time, point.Guessed)))
            .Line("expected from now", 2, ahead.Select(point => (point.Time, point.Believed!.Median ?? 0)))
            .Rule("now", request.Now);
    }
}
