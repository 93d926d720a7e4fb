using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Plans.Constant;

internal abstract class ConstantScenarioValidator<T> : ScenarioValidator<T>
    where T : ConstantScenarioRequest
{
    public const string NotGeometric =
        "Constant-stress plans are not for a geometric life. Use exponential, which it nears when failures are rare in any one cycle.";

    protected ConstantScenarioValidator() => RuleFor(request => request.EndTimes).ListOf(1, StressRequest.MostLevels, Bounds.Time);

    protected override void CheckOwn(T request, Faults faults)
    {
        faults.Require(!request.IsGeometric, "life.distribution", NotGeometric);
        faults.Require(
            request.EndTimes is null or [_] || request.EndTimes.Length == request.PlannedLevels,
            "endTimes",
            request.PlannedLevels == 1
                ? "Must have one entry, for all the conditions that the plan chooses."
                : $"Must have one entry, or one for each of the plan's {request.PlannedLevels} levels."
        );
    }
}
