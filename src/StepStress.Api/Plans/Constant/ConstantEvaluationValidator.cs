using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;
using StepStress.Core.Information;

namespace StepStress.Api.Plans.Constant;

internal sealed class ConstantEvaluationValidator : ConstantScenarioValidator<ConstantEvaluationRequest>
{
    private ConstantEvaluationValidator()
    {
        RuleFor(request => (int[]?)request.AllocatedUnits).ListOf(2, StressRequest.MostLevels, Bounds.Units with { Least = 0 });
        RuleFor(request => request.StopAfterFailures).Within(StopRule.Failures);
    }

    public static ConstantEvaluationValidator Instance { get; } = new();

    protected override void CheckOwn(ConstantEvaluationRequest request, Faults faults)
    {
        base.CheckOwn(request, faults);
        var units = request.AllocatedUnits;
        faults.Require(units.Length == request.LevelCount, "allocatedUnits", $"Must have one entry for each of the {request.LevelCount} levels, but has {units.Length}.");
        faults.Require(Bounds.Units.Holds(units.Sum()), "allocatedUnits", $"Must add up to between 2 and {Scenario.MostUnits:N0} units, but adds up to {units.Sum():N0}.");
        faults.OnlyIf(request.EndTimes is null, request.StopAfterFailures, "stopAfterFailures", "in place of endTimes");
        StopRule.Check(request.StopAfterFailures, units.Sum(), "stopAfterFailures", faults);
    }
}
