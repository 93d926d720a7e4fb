using StepStress.Core.Numerics;

namespace StepStress.Core.Information;

/// <summary>
/// Exponential information given that the last step is reached (Han and Balakrishnan, eq. 5.2, 5.6 and the first line
/// of 5.10). The paper's 1 − Hᵢ is held as ρᵢ · exp(−tailᵢ), where tailᵢ is the hazard from step i to the last
/// change, so that the vanishing chance of the condition cancels exactly.
/// </summary>
internal sealed class ConditionalExponentialModel(Scenario scenario) : InformationModel(scenario)
{
    /// <summary>Its turning points can be very shallow.</summary>
    public override double ScanStep => 0.08;

    /// <summary>Corollary 5.1.</summary>
    public static double LastStepProbability(StepCourse course)
    {
        Span<double> rho = stackalloc double[course.Steps.Length];
        Span<double> tail = stackalloc double[course.Steps.Length];
        Recur(course.Steps, rho, tail);
        return Stable.AtLeastOne(rho[0] * Math.Exp(-tail[0]), course.Units);
    }

    protected override void AddTimedSteps(StepCourse course, ref SymmetricMatrix sum)
    {
        var steps = course.Steps;
        var last = steps.Length - 1;
        var units = course.Units;
        Span<double> rho = stackalloc double[steps.Length];
        Span<double> tail = stackalloc double[steps.Length];
        Recur(steps, rho, tail);
        var condition = rho[0] * Stable.AtLeastOneOverChance(rho[0] * Math.Exp(-tail[0]), units);

        sum.AddOuter(steps[last].Kept * Stable.Chance(steps[last].AddedHazard) / condition, course.Gradients[last]);

        // −ln Vᵢ, divided by exp(−tailᵢ).
        var scaled = (units - 1) * ScaledLogH(rho[0], tail[0]);
        for (var i = 0; i < last; i++)
        {
            var step = steps[i];
            if (step.Duration > 0)
            {
                var reach = Math.Exp(-tail[i]);
                var minusLogV = scaled * reach;
                var notV = Math.Abs(minusLogV) < 1e-17 ? scaled : Stable.Chance(minusLogV) / reach;
                var weight = (notV * Stable.Chance(step.AddedHazard)) + (step.AddedHazard * rho[i] * Math.Exp(-minusLogV));
                sum.AddOuter(step.Kept * weight / condition, course.Gradients[i]);
            }

            scaled = (scaled * Math.Exp(-step.AddedHazard)) - (step.WithdrawShare > 0 ? step.WithdrawShare * ScaledLogH(rho[i + 1], tail[i + 1]) : 0);
        }
    }

    private static void Recur(ReadOnlySpan<StepFigures> steps, Span<double> rho, Span<double> tail)
    {
        rho[^1] = 1;
        tail[^1] = 0;
        for (var i = steps.Length - 2; i >= 0; i--)
        {
            rho[i] = rho[i + 1] * Stable.AtLeastOneOverChance(rho[i + 1] * Math.Exp(-tail[i + 1]), 1 - steps[i].WithdrawShare);
            tail[i] = tail[i + 1] + steps[i].AddedHazard;
        }
    }

    /// <summary>−ln H, divided by exp(−tail). H is kept off zero, where the terms that it enters vanish anyway.</summary>
    private static double ScaledLogH(double rho, double tail)
    {
        var notH = Math.Min(rho * Math.Exp(-tail), Math.BitDecrement(1.0));
        return notH < 1e-17 ? rho : rho * Stable.Hazard(notH) / notH;
    }
}
