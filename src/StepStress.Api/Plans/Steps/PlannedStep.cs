using System.Text.Json.Serialization;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Outlook;

namespace StepStress.Api.Plans.Steps;

/// <summary>One step of a plan. Its figures are never conditional.</summary>
/// <param name="Stresses">With <c>stresses</c>, in place of <c>stress</c>: one for each.</param>
/// <param name="Start">When the step starts, in time from the start of the test.</param>
/// <param name="End">When it ends; null if failures end it.</param>
/// <param name="Duration">How long it lasts, in time; 0 if it is dropped, null if failures end it.</param>
/// <param name="ExpectedFailures">In units, from 0.</param>
/// <param name="ExpectedWithdrawals">Units taken off test at the change that ends this step; 0 for the last step.</param>
/// <param name="WithdrawShare">The share of the survivors to withdraw at that change, from 0 to below 1. Round to the nearest unit, halves down.</param>
/// <param name="NoFailureProbability">The chance, from 0 to 1, that this step sees no failure.</param>
public sealed record PlannedStep(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double[]? Stresses,
    double Start,
    double? End,
    double? Duration,
    double ExpectedFailures,
    double ExpectedWithdrawals,
    double WithdrawShare,
    double NoFailureProbability
)
{
    /// <summary>The stress to set, in the request's unit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull), JsonPropertyOrder(-1)]
    public double? Stress => Stresses?[0];

    internal static PlannedStep Of(StageOutlook step) =>
        new(
            step.Level!.Stresses,
            step.Start,
            Stable.Finite(step.End),
            Stable.Finite(step.Duration),
            step.ExpectedFailures,
            step.ExpectedWithdrawals,
            step.WithdrawShare,
            step.NoFailureProbability
        );
}
