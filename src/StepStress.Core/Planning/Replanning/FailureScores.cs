using StepStress.Core.Information;
using StepStress.Core.Numerics;

namespace StepStress.Core.Planning.Replanning;

/// <summary>What failures that have been seen add to the information, under one life.</summary>
internal readonly struct FailureScores
{
    private readonly InformationModel model;
    private readonly Ageing ageing;
    private readonly SmallVector[] gradients;

    /// <summary>Σ exposure · ∇ln θ at the start of each step.</summary>
    private readonly SmallVector[] histories;

    public FailureScores(InformationModel model, Ageing ageing, SmallVector[] gradients)
    {
        this.model = model;
        this.ageing = ageing;
        this.gradients = gradients;
        histories = new SmallVector[ageing.Before.Length];
        for (var i = 1; i < histories.Length; i++)
        {
            histories[i] = HistoryAt(i - 1, ageing.Before[i]);
        }
    }

    public SmallVector HistoryAt(int step, double exposure) => histories[step] + ((exposure - ageing.Before[step]) * gradients[step]);

    public void Add(double weight, int step, double exposure, double logExposure, ref SymmetricMatrix sum)
    {
        var z = logExposure / model.Law.Sigma;
        var mean = ageing.Before[step] > 0 ? 1 / exposure * HistoryAt(step, exposure) : gradients[step];
        var score = model.HazardScore(z, model.Law.Family.Standard.HazardScore(z).LogHazardSlope, gradients[step], mean);
        sum.AddOuter(weight * model.FailureWeight(1 / ageing.Rates[step]), score);
    }

    /// <summary>For a failure somewhere between two exposures, which may lie in different steps.</summary>
    public void AddMeanBetween(double weight, double from, double to, ref SymmetricMatrix sum)
    {
        var law = model.Law;
        var passed = law.CumulativeHazard(from);
        double ChanceBy(double exposure) => Stable.Chance(law.CumulativeHazard(Math.Clamp(exposure, from, to)) - passed);
        var whole = ChanceBy(to);
        for (var step = 0; step < histories.Length && whole > 0; step++)
        {
            var low = ChanceBy(ageing.Before[step]);
            var high = step + 1 < histories.Length ? ChanceBy(ageing.Before[step + 1]) : whole;
            for (var i = 0; i < Quadrature.Nodes.Length && high > low; i++)
            {
                var exposure = Math.Clamp(law.ExposureAt(passed + Stable.Hazard(low + ((high - low) * Quadrature.Nodes[i]))), Math.Max(from, 1e-300), to);
                Add(weight * Quadrature.Weights[i] * (high - low) / whole, step, exposure, Math.Log(exposure), ref sum);
            }
        }
    }
}
