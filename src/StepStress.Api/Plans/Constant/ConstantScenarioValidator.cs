using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Plans.Constant;

internal abstract class ConstantScenarioValidator<T> : ScenarioValidator<T>
    where T : ConstantScenarioRequest
{
    protected ConstantScenarioValidator() => RuleFor(request => request.EndTimes).ListOf(1, StressRequest.MostLevels, Bounds.Time);

    protected override void CheckOwn(T request, Faults faults)
    {
        request.Kind.AllowsContinuous(true, "life.distribution", "a constant-stress plan", faults);
        faults.Require(
            request.EndTimes is null or [_] || request.EndTimes.Length == request.PlannedLevels,
            "endTimes",
            request.PlannedLevels == 1
                ? "Must have one entry, for all the conditions that the plan chooses."
                : $"Must have one entry, or one for each of the plan's {request.PlannedLevels} levels."
        );
    }
}
