using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Plans.Steps;

internal sealed class StepEvaluationValidator : StepScenarioValidator<StepEvaluationRequest>
{
    private StepEvaluationValidator()
    {
        RuleFor(request => (double[]?)request.ChangeTimes).ListOf(1, StressRequest.MostLevels - 1, Bounds.TimeOrZero);
        RuleFor(request => request.EndTime).Within(Bounds.Time);
        RuleFor(request => request.StopAfterFailures).Within(StopRule.Failures);
    }

    public static StepEvaluationValidator Instance { get; } = new();

    protected override void CheckOwn(StepEvaluationRequest request, Faults faults)
    {
        base.CheckOwn(request, faults);
        faults.Require(request.Units is not null, "units", "Is required: the number of units on test.");
        faults.Require(
            request.ChangeTimes.Length == request.LevelCount - 1,
            "changeTimes",
            $"Must have {request.LevelCount - 1} entries, one fewer than the levels, but has {request.ChangeTimes.Length}."
        );
        StepTimes.Check(request.ChangeTimes, request.EndTime, request.Kind, faults);
        faults.OnlyIf(request.EndTime is null, request.StopAfterFailures, "stopAfterFailures", "in place of endTime");
        StopRule.Check(request.StopAfterFailures, request.Units, "stopAfterFailures", faults);
        if (request.Kind.AllowsContinuous(request.EndTime is null, "endTime", "a test without endTime", faults))
        {
            var change = request.ChangeTimes[0];
            var shortest = request.Kind.ShortestStep;
            var isTooShort = change < shortest || (change <= request.EndTime && request.EndTime - change < shortest);
            faults.Require(!isTooShort, "changeTimes[0]", "Must leave at least one cycle in each step.");
        }
    }
}
