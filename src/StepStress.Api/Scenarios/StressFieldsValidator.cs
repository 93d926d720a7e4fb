using FluentValidation;
using StepStress.Api.Pipeline;
using StepStress.Core.Life;

namespace StepStress.Api.Scenarios;

/// <summary>The rules for each stress alone. <see cref="StressRules"/> then holds them against each other.</summary>
internal sealed class StressFieldsValidator<T> : AbstractValidator<T>
    where T : IStressFields
{
    public StressFieldsValidator(int fewestLevels = 2)
    {
        var stress = new StressRequest.Validator(fewestLevels);
        RuleFor(fields => fields.Stress!).SetValidator(stress);
        RuleFor(fields => fields.Stresses).ListWhere(1, StressModel.MostStresses, each => each.SetValidator(stress));
    }
}
