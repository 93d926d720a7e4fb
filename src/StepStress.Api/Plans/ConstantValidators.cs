using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;
using StepStress.Core.Planning;

namespace StepStress.Api.Plans;

internal abstract class ConstantScenarioValidator<T> : ScenarioValidator<T>
    where T : ConstantScenarioRequest
{
    public const string NotGeometric =
        "Constant-stress plans are not for a geometric life. Use exponential, which it nears when failures are rare in any one cycle.";

    protected ConstantScenarioValidator() => RuleFor(request => request.EndTimes).ListOf(1, StressRequest.MostLevels, Bounds.Time);

    protected override bool IsSimple(T request) => false;

    protected override void CheckOwn(T request, Faults faults)
    {
        faults.Require(!request.IsGeometric, "life.distribution", NotGeometric);
        faults.Require(
            request.EndTimes is null or [_] || request.EndTimes.Length == request.PlannedLevels,
            "endTimes",
            $"Must have one entry, or one for each of the plan's {request.PlannedLevels} levels."
        );
    }
}

internal sealed class ConstantPlanValidator : ConstantScenarioValidator<ConstantPlanRequest>
{
    public ConstantPlanValidator()
    {
        RuleFor(request => request.Units).Within(Bounds.Units);
        RuleFor(request => request.TargetBoundsRatio).Within(BoundsRatio);
        RuleFor(request => request.MinAllocations).ListOf(1, StressRequest.MostLevels, Bounds.Share);
        RuleFor(request => request.MiddleShare).Within(Bounds.Share with { Least = 0.001, Most = 0.9 });
    }

    protected override void CheckOwn(ConstantPlanRequest request, Faults faults)
    {
        base.CheckOwn(request, faults);
        CheckSize(request.Units, request.TargetBoundsRatio, faults);
        faults.OnlyIf(request.OptimizeLevels == LevelPlan.Compromise, request.MiddleShare, "middleShare", "with optimizeLevels set to compromise");
        faults.OnlyIf(
            request.OptimizeLevels != LevelPlan.FourTwoOne,
            request.MinAllocations,
            "minAllocations",
            "where the shares are free, which with fourTwoOne they are not"
        );
        if (
            request.MinAllocations is not { } least
            || !faults.Require(
                least.Length == request.PlannedLevels,
                "minAllocations",
                $"Must have one share for each of the plan's {request.PlannedLevels} levels, but has {least.Length}."
            )
        )
        {
            return;
        }

        var middle = request.OptimizeLevels == LevelPlan.Compromise ? request.MiddleShare ?? 0.2 : least[1];
        faults.Require(least[1] <= middle, "minAllocations[1]", "Must not be more than middleShare, which sets the middle level's share.");
        faults.Require(least.Sum() - least[1] + middle <= 1 + 1e-12, "minAllocations", "Must add up to at most 1, counting any middleShare.");
    }
}

internal sealed class ConstantEvaluationValidator : ConstantScenarioValidator<ConstantEvaluationRequest>
{
    private ConstantEvaluationValidator() =>
        RuleFor(request => (int[]?)request.AllocatedUnits).ListOf(2, StressRequest.MostLevels, Bounds.Units with { Least = 0 });

    public static ConstantEvaluationValidator Instance { get; } = new();

    protected override void CheckOwn(ConstantEvaluationRequest request, Faults faults)
    {
        base.CheckOwn(request, faults);
        var units = request.AllocatedUnits;
        faults.Require(
            units.Length == request.LevelCount,
            "allocatedUnits",
            $"Must have one entry for each of the {request.LevelCount} levels, but has {units.Length}."
        );
        faults.Require(
            Bounds.Units.Holds(units.Sum()),
            "allocatedUnits",
            $"Must add up to between 2 and {Scenario.MostUnits:N0} units, but adds up to {units.Sum():N0}."
        );
    }
}
