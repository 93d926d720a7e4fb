using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Core.Information;

/// <summary>
/// The information of failures found at inspections, Σ ∇p ∇pᵀ / p over the gaps and survival. It is added gap by gap
/// as a binomial among the units then on test, which also holds with withdrawals.
/// </summary>
internal struct InspectedInformation(InformationModel model, double survivedHazard = 0)
{
    private readonly SmallVector spread = model.SpreadGradient;
    private double hazard;
    private SmallVector hazardGradient;

    public static void AddSteps(InformationModel model, StepCourse course, TimeGrid inspections, ref SymmetricMatrix sum)
    {
        var origin = course.Origin;
        var gaps = new InspectedInformation(model, origin.Hazard);
        gaps.MoveTo(origin.Exposure, origin.History);
        var history = origin.History;
        var start = course.LoadedAt + origin.Time;
        var lastLook = start;
        var index = inspections.IndexFrom(start);
        var steps = course.Steps;
        for (var i = 0; i < steps.Length; i++)
        {
            var end = start + steps[i].Duration;
            var weight = steps[i].Kept * origin.OnTest;

            // Units are also looked at when some are withdrawn, and at the end.
            var looksAtEnd = steps[i].WithdrawShare > 0 || i == steps.Length - 1;
            while (end > lastLook * (1 + 1e-11) && (looksAtEnd || inspections.TimeAt(index) <= end))
            {
                var look = Math.Min(end, inspections.TimeAt(index));
                index += inspections.TimeAt(index) <= end * (1 + 1e-11) ? 1 : 0;
                if (look > lastLook * (1 + 1e-11))
                {
                    var further = (look - start) / course.Scales[i];
                    gaps.AddGap(steps[i].Exposure + further, history + (further * course.Gradients[i]), weight, ref sum);
                    lastLook = look;
                }
            }

            history += steps[i].Duration / course.Scales[i] * course.Gradients[i];
            start = end;
        }
    }

    /// <summary>Adds the gap from the last inspection to one at this exposure.</summary>
    /// <param name="history">Σ exposure · ∇ln θ up to it.</param>
    /// <param name="kept">The chance of not having been withdrawn before the gap.</param>
    public void AddGap(double exposure, in SmallVector history, double kept, ref SymmetricMatrix sum)
    {
        var before = hazard;
        var gradientBefore = hazardGradient;
        MoveTo(exposure, history);
        var outlasting = Math.Exp(survivedHazard - hazard);
        if (hazard - before > 1e-290 && outlasting > 0)
        {
            // Scaled before it is squared, since a tiny hazard's square would underflow.
            sum.AddOuter(kept * outlasting, 1 / Math.Sqrt(Stable.Chance(hazard - before)) * (hazardGradient - gradientBefore));
        }
    }

    private void MoveTo(double exposure, in SmallVector history)
    {
        if (exposure > 1e-290)
        {
            var sigma = model.Law.Sigma;
            var z = Math.Log(exposure) / sigma;
            var survival = model.Law.Family.Standard.LogSurvival(z);
            hazard = -survival.Value;
            hazardGradient = survival.Slope / sigma * ((1 / exposure * history) + (z * spread));
        }
    }
}
