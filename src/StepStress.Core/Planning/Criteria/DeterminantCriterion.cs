using StepStress.Core.Information;
using StepStress.Core.Numerics;

namespace StepStress.Core.Planning.Criteria;

/// <summary>D: the determinant, with no root taken, as in the papers.</summary>
internal sealed class DeterminantCriterion(InformationModel model) : Criterion(CriterionName.D)
{
    private readonly double logJacobian = model.LogJacobian;

    public override double Degree => model.Size;

    public override double Loss(DesignEvaluator evaluator) =>
        evaluator.Factors.IsPositive ? -evaluator.Factors.LogDeterminant - logJacobian : double.PositiveInfinity;

    public override SymmetricMatrix Sensitivity(DesignEvaluator evaluator) => evaluator.Factors.Inverse();

    public override double? Value(double loss) => Stable.Finite(Math.Exp(-loss));
}
