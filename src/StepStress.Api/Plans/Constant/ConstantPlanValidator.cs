using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Plans.Constant;

internal sealed class ConstantPlanValidator : ConstantScenarioValidator<ConstantPlanRequest>
{
    public ConstantPlanValidator()
    {
        RuleFor(request => request.Units).Within(Bounds.Units);
        RuleFor(request => request.TargetBoundsRatio).Within(Sizing.BoundsRatio);
        RuleFor(request => request.Budget).Within(Sizing.Money);
        RuleFor(request => request.MinAllocations).ListOf(1, StressRequest.MostLevels, Bounds.Share);
        RuleFor(request => request.MiddleShare).Within(Bounds.Share with { Least = 0.001, Most = 0.9 });
    }

    protected override bool MustRise(ConstantPlanRequest request, StressSetup setup) =>
        base.MustRise(request, setup) || (setup.Count == 1 && request.OptimizeLevels is not null);

    protected override void CheckOwn(ConstantPlanRequest request, Faults faults)
    {
        base.CheckOwn(request, faults);
        faults.Require(
            request.Setup.Count == 1 || request.OptimizeLevels is null or LevelPlan.Free,
            "optimizeLevels",
            "Must be free with several stresses, since levels on one line cannot tell them apart."
        );
        faults.OnlyIf(request.OptimizeLevels == LevelPlan.Compromise, request.MiddleShare, "middleShare", "with optimizeLevels set to compromise");
        faults.OnlyIf(request.HasFreeShares, request.MinAllocations, "minAllocations", "where given levels have free shares, which with fourTwoOne and free they do not");
        if (request.HasFreeShares && request.MinAllocations is { } least)
        {
            CheckLeast(request, least, faults);
        }
    }

    private static void CheckLeast(ConstantPlanRequest request, double[] least, Faults faults)
    {
        if (!faults.Require(least.Length == request.PlannedLevels, "minAllocations", $"Must have one share for each of the plan's {request.PlannedLevels} levels, but has {least.Length}."))
        {
            return;
        }

        var middle = request.OptimizeLevels == LevelPlan.Compromise ? request.MiddleShare ?? 0.2 : least[1];
        faults.Require(least[1] <= middle, "minAllocations[1]", "Must not be more than middleShare, which sets the middle level's share.");
        faults.Require(least.Sum() - least[1] + middle <= 1 + 1e-12, "minAllocations", "Must add up to at most 1, counting any middleShare.");
    }
}
