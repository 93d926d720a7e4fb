using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Core.Planning.Demonstrations;

namespace StepStress.Api.Plans.Demonstrations;

/// <summary>What the reports on sizing and on judging a demonstration share.</summary>
internal abstract class DemonstrationScenarioReport<TRequest, TResponse>(
    string kind,
    TRequest request,
    TResponse response
)
    : Report<TRequest, TResponse>(
        kind,
        new(request, request.Setup, request.Life.Family, request.Life.Link),
        request,
        response
    )
    where TRequest : DemonstrationScenarioRequest
    where TResponse : Response
{
    /// <summary>The requirement as a clause: "at least 99% survive 5,000 hours at 55 °C".</summary>
    protected string Claim => ClaimOf(Request.Requirement.ToRequirement().Time);

    public override IEnumerable<string> Assumptions()
    {
        var life = Request.Life;
        yield return $"Lives are {PlanWords.Law(life.Law)}. This is taken as known: the test cannot check it, "
            + "and the confidence does not allow for an error in it.";
        if (Request.Setup.Count > 0)
        {
            var slopes = Enumerable
                .Range(0, Request.Setup.Model.TermCount)
                .Select(i => Labels.Slope(i, life.SlopeVector[i]));
            yield return $"{Labels.Relation}, with the known {Labels.List(slopes)}, "
                + "and the stress brings no new kind of failure.";
        }

        yield return "Units fail independently, and none is replaced.";
    }

    /// <summary>Rounds to four digits, but upwards, since a shorter test would not give the confidence.</summary>
    protected static double RoundedUp(double time) =>
        Labels.Tidy(Math.Ceiling(time / LastDigit(time) * (1 - 1e-12)) * LastDigit(time));

    /// <summary>Rounds to four digits, but downwards, so as not to claim more than was shown.</summary>
    protected static double RoundedDown(double time) =>
        Labels.Tidy(Math.Floor(time / LastDigit(time) * (1 + 1e-9)) * LastDigit(time));

    /// <summary>The requirement with another time, or another mean life.</summary>
    protected string ClaimOf(double time)
    {
        var inUse = Request.Setup.Count == 0 ? "in use" : Labels.InUse;
        return Request.Requirement switch
        {
            { Reliability: { } share } => $"at least {Labels.Level(share)} survive {Labels.Time(time)} {inUse}",
            { MeanLife: not null } => $"the mean life {inUse} is at least {Labels.Time(time)}",
            _ => $"the failure rate {inUse} is at most {Labels.Number(1 / time)} for each {Labels.OneTimeUnit}",
        };
    }

    protected string Model(double? accelerationFactor)
    {
        var model = $"Model: {Labels.Model}, all taken as known.";
        return Request.Setup.Count == 0 || accelerationFactor is null
            ? model
            : $"{model} The test ages the units {Labels.Rough(accelerationFactor)} times as fast as use does.";
    }

    protected string CostOfRunningOn(RunningOn? runningOn)
    {
        const string Cost = "Running on after a failure uses up some of the confidence";
        if (runningOn is null || runningOn.Confidence > Request.Confidence - 0.0005)
        {
            return $"{Cost}, so settle the failures allowed before a test starts.";
        }

        var later = $"{Labels.Count(runningOn.Failures, "failure")} by {Labels.Time(RoundedUp(runningOn.EndTime))}";
        return $"{Cost}: a second chance, with {later}, "
            + $"leaves {Labels.Percent(runningOn.Confidence)} in place of {Labels.Confidence}.";
    }

    private static double LastDigit(double time) => Math.Min(1, Math.Pow(10, Math.Floor(Math.Log10(time)) - 3));
}
