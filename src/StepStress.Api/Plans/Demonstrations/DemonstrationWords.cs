using StepStress.Api.Rendering;
using StepStress.Core.Planning.Demonstrations;

namespace StepStress.Api.Plans.Demonstrations;

/// <summary>The sentences that the reports on sizing and on judging a demonstration share.</summary>
internal sealed class DemonstrationWords(DemonstrationScenarioRequest request, Labels labels)
{
    /// <summary>The requirement as a clause: "at least 99% survive 5,000 hours in use".</summary>
    public string Claim => ClaimOf(request.Requirement.ToRequirement().Time);

    /// <summary>Rounds to four digits, but upwards, since a shorter test would not give the confidence.</summary>
    public static double RoundedUp(double time) => Math.Ceiling(time / LastDigit(time) * (1 - 1e-12)) * LastDigit(time);

    /// <summary>Rounds to four digits, but downwards, so as not to claim more than was shown.</summary>
    public static double RoundedDown(double time) => time > 0 ? Math.Floor(time / LastDigit(time)) * LastDigit(time) : 0;

    /// <summary>The requirement with another time, or another mean life.</summary>
    public string ClaimOf(double time) =>
        request.Requirement switch
        {
            { Reliability: { } share } => $"at least {Labels.Level(share)} survive {labels.Time(time)} in use",
            { MeanLife: not null } => $"the mean life in use is at least {labels.Time(time)}",
            _ => $"the failure rate in use is at most {Labels.Number(1 / time)} per unit of time",
        };

    public string? Acceleration(double? factor) =>
        request.Setup.Count == 0 || factor is null
            ? null
            : $"The test ages the units {factor:G3} times as fast as use does.";

    public string CostOfRunningOn(RunningOn? runningOn)
    {
        const string Caution = "Running on after a failure uses up some of the confidence";
        if (runningOn is null || runningOn.Confidence > request.Confidence - 0.0005)
        {
            return $"{Caution}, so settle the failures allowed before a test starts.";
        }

        var failures = runningOn.Failures == 1 ? "1 failure" : $"{runningOn.Failures:N0} failures";
        return $"{Caution}: a second chance, with {failures} by {labels.Time(RoundedUp(runningOn.EndTime))}, "
            + $"leaves {Labels.Percent(runningOn.Confidence)} in place of {Labels.Level(request.Confidence)}.";
    }

    public IEnumerable<string> Assumptions()
    {
        var life = request.Life;
        yield return $"Lives are {PlanWords.Law(life.Law)}. This is taken as known: the test cannot check it, "
            + "and the confidence does not allow for an error in it.";
        if (request.Setup.Count > 0)
        {
            var slopes = (life.Slopes ?? [life.Slope!.Value]).Select(slope => Labels.Number(slope));
            yield return $"{Labels.Relation(request.Setup, life.Link)}, with the slope known to be "
                + $"{string.Join(" and ", slopes)}, and the stress brings no new kind of failure.";
        }

        yield return "Units fail independently, and none is replaced.";
    }

    private static double LastDigit(double time) => Math.Min(1, Math.Pow(10, Math.Floor(Math.Log10(time)) - 3));
}
