using System.Text.Json.Serialization;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Arms;

namespace StepStress.Api.Plans.Profiles;

/// <summary>A test on given profiles. Its efficiencies are against the best sharing of the units among them.</summary>
public sealed record ProfilePlanAnswer : PlanAnswer
{
    /// <summary>In the order given.</summary>
    [JsonPropertyOrder(-1)]
    public required PlannedProfile[] Profiles { get; set; }

    internal static ProfilePlanAnswer Of(ArmPlan plan, ProfileEvaluationRequest request)
    {
        var profiles = plan.Arms.Zip(request.Profiles, (arm, given) =>
            new PlannedProfile(given.Name, arm.Units, Stable.Finite(arm.EndTime), arm.ExpectedFailures, arm.NoFailureProbability)
        );
        var answer = new ProfilePlanAnswer { Profiles = [.. profiles] };
        answer.Take(plan, request);
        return answer;
    }
}
