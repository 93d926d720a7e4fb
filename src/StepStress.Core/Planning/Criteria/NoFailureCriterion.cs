using StepStress.Core.Numerics;

namespace StepStress.Core.Planning.Criteria;

/// <summary>P: the chance that one of two steps sees no failure (Arefi and Razmkhah, 2013, eq. 22). The loss is its log odds.</summary>
internal sealed class NoFailureCriterion() : Criterion(CriterionName.P)
{
    public override bool NeedsInformation => false;

    public override double Loss(in Outcome outcome) =>
        outcome.Test!.AsTwoSteps.LogOddsOfNoneInEither is var odds && double.IsFinite(odds) ? odds : double.PositiveInfinity;

    public override double? Value(double loss) => Math.Exp(LogChance(loss));

    public override double Efficiency(double loss, double bestLoss) => Math.Exp(LogChance(bestLoss) - LogChance(loss));

    private static double LogChance(double logOdds) => -Stable.LogSum(0, -logOdds);
}
