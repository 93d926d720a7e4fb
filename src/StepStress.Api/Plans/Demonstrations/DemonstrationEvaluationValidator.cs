using StepStress.Api.Pipeline;
using StepStress.Core.Planning.Demonstrations;

namespace StepStress.Api.Plans.Demonstrations;

internal sealed class DemonstrationEvaluationValidator : DemonstrationScenarioValidator<DemonstrationEvaluationRequest>
{
    public DemonstrationEvaluationValidator()
    {
        RuleFor(request => request.Failures).Within(new Bounds(0, MostFailures));
        RuleFor(request => request.Units).Within(new Bounds(1, Demonstration.MostUnits));
        RuleFor(request => request.EndTime).Within(Bounds.Time);
    }

    protected override void CheckTogether(DemonstrationEvaluationRequest request, Faults faults)
    {
        faults.Require(
            request.Failures <= request.Units,
            "failures",
            $"Must not be more than the {request.Units:N0} units on test."
        );
        base.CheckTogether(request, faults);
    }
}
