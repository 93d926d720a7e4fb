using StepStress.Core.Numerics;

namespace StepStress.Core.Planning.Criteria;

/// <summary>P: the chance that one of two steps sees no failure (Arefi and Razmkhah, 2013, eq. 22). The loss is its log odds.</summary>
internal sealed class NoFailureCriterion() : Criterion(CriterionName.P)
{
    /// <summary>The chance is already that of all the units.</summary>
    public override double Degree => 0;

    public override double Loss(DesignEvaluator evaluator)
    {
        var logOdds = evaluator.Course!.AsTwoSteps.LogOddsOfNoneInEither;
        return double.IsFinite(logOdds) ? logOdds : double.PositiveInfinity;
    }

    /// <summary>P does not look at the information.</summary>
    public override SymmetricMatrix Sensitivity(DesignEvaluator evaluator) => new(evaluator.Model.Size);

    public override double? Value(double loss) => Math.Exp(LogChance(loss));

    public override double Efficiency(double loss, double bestLoss) => Math.Exp(LogChance(bestLoss) - LogChance(loss));

    private static double LogChance(double logOdds) => -Stable.LogSum(0, -logOdds);
}
