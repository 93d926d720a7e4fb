using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Checks;

/// <summary>Newton's method for arms with free rates. They share only σ, so a step costs no more than the sum of the arms' own.</summary>
internal static class FreeStages
{
    private const int MostSteps = 200;
    private const double FarLogSigma = 12;

    /// <summary>The highest log-likelihood, at which the arms are left. Null if there is none, or the climb does not settle.</summary>
    public static double? Maximum(FreeArm[] arms, ref double logSigma, bool estimatesSpread)
    {
        var here = Evaluate(arms, logSigma);
        for (var i = 0; i < MostSteps && IsFinite(here) && Math.Abs(logSigma) < FarLogSigma; i++)
        {
            var promised = 0.0;
            foreach (var arm in arms)
            {
                promised += arm.Eliminate(ref here);
            }

            var spreadStep = estimatesSpread ? here.S / (Math.Abs(here.SS) + 1e-12) : 0;
            promised += spreadStep * here.S;
            if (promised < 1e-7)
            {
                return here.Value + (promised / 2);
            }

            var longest = 0.0;
            foreach (var arm in arms)
            {
                longest = Math.Max(longest, arm.StepLength(spreadStep));
            }

            var share = Math.Min(1, Math.Min(3 / longest, 1 / Math.Abs(spreadStep)));
            var there = Move(arms, ref logSigma, share, spreadStep);
            while (!(there.Value >= here.Value - (1e-13 * Math.Abs(here.Value)) && IsFinite(there)))
            {
                if (!(share * promised > 1e-12))
                {
                    return promised < 1e-3 ? here.Value : null;
                }

                share /= 2;
                there = Move(arms, ref logSigma, -share, spreadStep);
            }

            here = there;
        }

        return null;
    }

    private static bool IsFinite(in PairSurface expansion) => double.IsFinite(expansion.Value + expansion.S + expansion.SS);

    private static PairSurface Move(FreeArm[] arms, ref double logSigma, double share, double spreadStep)
    {
        logSigma += share * spreadStep;
        foreach (var arm in arms)
        {
            arm.Move(share, spreadStep);
        }

        return Evaluate(arms, logSigma);
    }

    private static PairSurface Evaluate(FreeArm[] arms, double logSigma)
    {
        var total = default(PairSurface);
        foreach (var arm in arms)
        {
            WorkMeter.Checkpoint();
            arm.Evaluate(logSigma, ref total);
        }

        return total;
    }
}
