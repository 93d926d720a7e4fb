using FluentValidation;
using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Plans.Steps;

internal abstract class StepScenarioValidator<T> : ScenarioValidator<T>
    where T : StepScenarioRequest
{
    protected StepScenarioValidator()
    {
        RuleFor(request => request.Units).Within(Bounds.Units);
        RuleFor(request => request.Withdrawals!)
            .ChildRules(lists =>
            {
                lists.RuleFor(list => list.OfSurvivors).ListOf(1, StressRequest.MostLevels - 1, Bounds.Share);
                lists.RuleFor(list => list.OfInitialUnits).ListOf(1, StressRequest.MostLevels - 1, Bounds.Share);
            });
    }

    protected override bool IsSimple(T request) =>
        request.StepCount == 2 && request.Withdrawals?.Shares?.Any(share => share > 0) != true && request.Stop is null;

    protected override void CheckOwn(T request, Faults faults)
    {
        CheckConditioning(request, faults);
        var withdrawals = request.Withdrawals;
        if (withdrawals is not null && request.Kind.AllowsContinuous(true, "withdrawals", "withdrawals", faults))
        {
            CheckWithdrawals(request, withdrawals, faults);
        }
    }

    private static void CheckConditioning(T request, Faults faults)
    {
        faults.OnlyIf(request.Life.Distribution == Distribution.Exponential, request.ConditionOnLastStep, "conditionOnLastStep", "to an exponential life");
        request.Kind.CheckGeometricField(request.ConditionOnFailures, "conditionOnFailures", faults);
        if (request.ConditionOnLastStep == true || request.ConditionOnFailures == true)
        {
            faults.Require(
                request.Inspections is null && request.Stop is null && !request.HasSpread,
                request.ConditionOnFailures == true ? "conditionOnFailures" : "conditionOnLastStep",
                "The papers' conditioning is for a constant hazard, timed failures and no stop at a failure. Set it to false, or leave it out."
            );
        }
    }

    private static void CheckWithdrawals(T request, WithdrawalsRequest withdrawals, Faults faults)
    {
        if (!faults.Require((withdrawals.OfSurvivors is null) != (withdrawals.OfInitialUnits is null), "withdrawals", "Must have one of ofSurvivors and ofInitialUnits."))
        {
            return;
        }

        var path = withdrawals.OfSurvivors is null ? "withdrawals.ofInitialUnits" : "withdrawals.ofSurvivors";
        var changes = request.StepCount - 1;
        faults.Require(withdrawals.Shares!.Length == changes, path, $"Must have one share for each of the {changes} changes of stress, but has {withdrawals.Shares.Length}.");
        if (withdrawals.OfInitialUnits is { } shares)
        {
            faults.Require(shares.Sum() < 1 - 1e-7, path, "Must add up to less than 1, or no unit would be left to fail.");
            faults.Require(
                request.ConditionOnLastStep != true || request.StepCount == 2,
                "conditionOnLastStep",
                "With ofInitialUnits it applies to two steps only. Use withdrawals.ofSurvivors, or leave it out."
            );
        }
    }
}
