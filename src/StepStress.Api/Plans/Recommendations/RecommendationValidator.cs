using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;
using StepStress.Core.Information;

namespace StepStress.Api.Plans.Recommendations;

internal sealed class RecommendationValidator : ScenarioValidator<RecommendationRequest>
{
    private readonly bool isRunning;

    private RecommendationValidator(bool isRunning)
    {
        this.isRunning = isRunning;
        RuleFor(request => request.Units).Within(Bounds.Units);
        RuleFor(request => request.TargetBoundsRatio).Within(Sizing.BoundsRatio);
        RuleFor(request => request.EndTime).Within(Bounds.Time);
        RuleFor(request => request.Chambers).Within(new Bounds(1, TestRequest.MostChambers));
        RuleFor(request => request.ChangeEvery).Within(Bounds.Time);
        RuleFor(request => request.MinExpectedFailures).Within(new Bounds(0, Scenario.MostUnits));
        RuleFor(request => request.ReplanAt).ListOf(1, 50, Bounds.Time);
        RuleFor(request => request.Replicates).Within(new Bounds(0, 1_000_000));
    }

    public static RecommendationValidator Instance { get; } = new(isRunning: false);

    /// <summary>For the request as a part of one for advice.</summary>
    public static RecommendationValidator OfRunningTest { get; } = new(isRunning: true);

    protected override bool CheckLevels(RecommendationRequest request, StressSetup setup, Faults faults)
    {
        var before = faults.Count;
        request.Kind.AllowsContinuous(true, "life.distribution", "a recommendation", faults);
        foreach (var (j, stress) in setup.All.Index())
        {
            CheckRange(stress, faults.Under(setup.PathOf(j)));
        }

        return faults.Count == before;
    }

    protected override void CheckOwn(RecommendationRequest request, Faults faults)
    {
        const string ToOtherPlans = "to the other plans, since a recommendation aims at the life in use";
        faults.OnlyIf(false, request.Criteria, "criteria", ToOtherPlans);
        faults.OnlyIf(false, request.MissionTime, "missionTime", ToOtherPlans);
        faults.OnlyIf(false, request.Costs, "costs", "to the other plans");
        faults.OnlyIf(request.Sizing is null, request.Uncertainty?.Aim, "uncertainty.aim", "to the other plans");
        CheckSize(request, faults);
        CheckTimes(request, faults);
        var checksLine = request.CheckLine == true;
        faults.Require(
            !checksLine || !request.SlopesAreKnown,
            "checkLine",
            "There is no line to check while its slopes are known. Keep one."
        );
    }

    private static void CheckRange(StressRequest stress, Faults faults)
    {
        if (stress.Levels is not [var lowest, var highest])
        {
            faults.Add(
                "levels",
                "Must be [lowest, highest]: the range that the test may use. The lowest may be the stress in use."
            );
            return;
        }

        var rises = highest > lowest && stress.AreApart(highest, lowest);
        faults.Require(
            rises,
            "levels[1]",
            $"Is the highest stress allowed, so it must be clearly above {Wording.Number(lowest)}."
        );
        faults.Require(
            !(lowest < stress.Use),
            "levels[0]",
            $"Must not be below the stress in use, which is {Wording.Number(stress.Use ?? 0)}."
        );
        if (rises && stress.Resolution is { } resolution)
        {
            var notches = Math.Floor((highest / resolution) + 1e-9) - Math.Ceiling((lowest / resolution) - 1e-9);
            faults.Require(
                notches >= 1,
                "resolution",
                "Must leave at least two of its multiples within the levels. Make it finer."
            );
        }
    }

    private static void CheckTimes(RecommendationRequest request, Faults faults)
    {
        var deadline = Wording.Number(request.EndTime);
        if (request.ChangeEvery is { } every)
        {
            faults.Require(
                every < request.EndTime,
                "changeEvery",
                $"Must be less than endTime, which is {deadline}, or no change could be made."
            );
            faults.Require(
                every * Bounds.MostCycles >= request.EndTime,
                "changeEvery",
                "Is too fine to matter beside endTime. Leave it out."
            );
        }

        foreach (var (i, time) in (request.ReplanAt ?? []).Index())
        {
            faults.Require(time < request.EndTime, $"replanAt[{i}]", $"Must be before endTime, which is {deadline}.");
            faults.Require(
                i == 0 || time > request.ReplanAt![i - 1],
                $"replanAt[{i}]",
                "Must be later than the time before it."
            );
        }

        const string WithRanges = "beside uncertainty, since results can correct a guess only within its ranges";
        faults.OnlyIf(request.Uncertainty is not null, request.ReplanAt, "replanAt", WithRanges);
    }

    private void CheckSize(RecommendationRequest request, Faults faults)
    {
        if (request.Units is not { } units)
        {
            const string Required =
                "Is required: the number of units for the test. Or give targetBoundsRatio, to have it found.";
            faults.Require(request.TargetBoundsRatio is not null, "units", Required);
            return;
        }

        var parameters =
            1
            + (request.SlopesAreKnown ? 0 : request.Setup.Model.TermCount)
            + (request.HasSpread && !request.SpreadIsKnown ? 1 : 0);
        faults.Require(
            units >= parameters,
            "units",
            $"Must be at least {parameters}, one for each parameter that the test is to estimate."
        );
        faults.Require(
            request.TargetBoundsRatio is null || request.ReplanAt is not null || isRunning,
            "targetBoundsRatio",
            "Beside units it says when to stop, which needs the times of advice in replanAt. To have the units found, "
                + "leave them out."
        );
    }
}
