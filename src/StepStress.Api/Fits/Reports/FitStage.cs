using StepStress.Api.Fits.Responses;
using StepStress.Core.Inference;

namespace StepStress.Api.Fits.Reports;

/// <summary>A step or a level of a fit, as its tables list either.</summary>
/// <param name="Stresses">Empty if none was given.</param>
internal sealed record FitStage(double[] Stresses, int Units, int Failures, double? TimeOnTest)
{
    /// <summary>Its number, from 1; null for a level.</summary>
    public int? Step { get; private init; }

    public double? Start { get; private init; }

    public double? End { get; private init; }

    public Estimate? MeanLife { get; private init; }

    public Estimate? AccelerationFactor { get; private init; }

    public static IEnumerable<FitStage> Of(FitResponse response) =>
        response.Steps?.Select(OfStep) ?? response.Levels?.Select(OfLevel) ?? [];

    private static FitStage OfStep(FittedStep step, int index) =>
        new(step.Stresses ?? [], step.AtRisk, step.Failures, step.TimeOnTest)
        {
            Step = index + 1,
            Start = step.Start,
            End = step.End,
            MeanLife = step.MeanLife,
            AccelerationFactor = step.AccelerationFactor,
        };

    private static FitStage OfLevel(FittedLevel level) =>
        new(level.Stresses ?? [], level.AtRisk, level.Failures, level.TimeOnTest)
        {
            MeanLife = level.MeanLife,
            AccelerationFactor = level.AccelerationFactor,
        };
}
