using StepStress.Core.Protocols;

namespace StepStress.Core.Inference.Estimates;

/// <summary>What to report at use.</summary>
/// <param name="Use">The stresses in use, held or over time.</param>
public sealed record UseTargets(Profile Use, double[] Quantiles, double? MissionTime = null)
{
    /// <summary>The life that the first quantile must reach, if the stress that allows it is asked for.</summary>
    public double? RequiredLife { get; init; }
}
