using StepStress.Core.Numerics;

namespace StepStress.Core.Information;

/// <summary>Σ Aᵢ vᵢ vᵢᵀ, with Aᵢ the chance of failing in step i (Han and Ng, 2012, theorem 2.2; Han and Balakrishnan, theorem 3.1).</summary>
internal sealed class ExponentialModel(Scenario scenario) : InformationModel(scenario)
{
    public override bool IsLinear => Scenario.Inspections is null;

    protected override void AddTimedSteps(StepCourse course, ref SymmetricMatrix sum)
    {
        var steps = course.Steps;
        for (var i = 0; i < steps.Length; i++)
        {
            sum.AddOuter(steps[i].Failing, course.Gradients[i]);
        }
    }
}
