using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;
using StepStress.Core.Information;

namespace StepStress.Api.Plans.Profiles;

internal sealed class ProfileEvaluationValidator : ScenarioValidator<ProfileEvaluationRequest>
{
    private ProfileEvaluationValidator() => RuleFor(request => request.StopAfterFailures).Within(StopRule.Failures);

    public static ProfileEvaluationValidator Instance { get; } = new();

    protected override bool CheckLevels(ProfileEvaluationRequest request, StressSetup setup, Faults faults)
    {
        var before = faults.Count;
        faults.OnlyIf(false, setup.All[0].Levels, $"{setup.PathOf(0)}.levels", "without profiles, whose segments give the stresses");
        request.Kind.AllowsContinuous(true, "life.distribution", "profiles", faults);
        ProfileRules.CheckAll(request.Profiles, ProfileEvaluationRequest.MostProfiles, setup, faults);
        for (var i = 0; i < request.Profiles.Length && faults.Count == before; i++)
        {
            CheckRun(request.Profiles[i], setup, faults.Under($"profiles[{i}]"));
        }

        return faults.Count == before && faults.Require(request.ConditionsOf(setup).Length > 0, "profiles", "Nothing ages at a stress of 0. Add a segment under load.");
    }

    protected override void CheckOwn(ProfileEvaluationRequest request, Faults faults)
    {
        var units = request.Profiles.Sum(profile => (long)profile.Units);
        faults.Require(Bounds.Units.Holds(units), "profiles", $"Their units must add up to between 2 and {Scenario.MostUnits:N0}, but add up to {units:N0}.");
        faults.OnlyIf(request.Profiles.All(profile => profile.EndTime is null), request.StopAfterFailures, "stopAfterFailures", "in place of the profiles' endTime");
        StopRule.Check(request.StopAfterFailures, units, "stopAfterFailures", faults);
    }

    private static void CheckRun(TestProfileRequest profile, StressSetup setup, Faults faults)
    {
        var units = Bounds.Units with { Least = 0 };
        faults.Require(units.Holds(profile.Units), "units", units.Complaint(profile.Units));
        if (profile.EndTime is { } end)
        {
            var fault = Bounds.Time.Holds(end) ? ProfileRules.FaultAt(profile, end, setup) : Bounds.Time.Complaint(end);
            faults.Add("endTime", fault);
            return;
        }

        var last = profile.Segments[^1].ToSegment();
        var mayNeverFail = profile.Repeat == true
            ? profile.Segments.All(segment => !segment.ToSegment().IsRamp && setup.Model.At(segment.ToSegment().Stresses).IsAtRest)
            : last.Rates?.Any(rate => rate < 0) ?? setup.Model.At(last.Stresses).IsAtRest;
        faults.Require(profile.End is not null || !mayNeverFail, "endTime", "Is required, because this profile ends at rest or falling, so its units might never fail.");
    }
}
