using StepStress.Api.Pipeline;
using StepStress.Core.Planning.Demonstrations;

namespace StepStress.Api.Plans.Demonstrations;

internal sealed class DemonstrationValidator : DemonstrationScenarioValidator<DemonstrationRequest>
{
    public DemonstrationValidator()
    {
        RuleFor(request => request.AllowedFailures).Within(new Bounds(0, MostFailures));
        RuleFor(request => request.Units).Within(new Bounds(1, Demonstration.MostUnits));
        RuleFor(request => request.EndTime).Within(Bounds.Time);
    }

    protected override void CheckTogether(DemonstrationRequest request, Faults faults)
    {
        faults.Require(
            request.Units is not null || request.EndTime is not null,
            "units",
            "Is required, to have the time found. Or give endTime, to have the units found."
        );
        faults.Require(
            request.Units is null || request.EndTime is null,
            "endTime",
            "Cannot stand beside units, because one is found from the other. Keep one, "
                + "or have a finished test judged by /v1/evaluations/demonstration."
        );
        faults.Require(
            !(request.Units <= request.AllowedFailures),
            "units",
            "Must be more than allowedFailures, or any product would pass."
        );
        base.CheckTogether(request, faults);
    }
}
