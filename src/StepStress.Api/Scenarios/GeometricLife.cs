using StepStress.Api.Pipeline;
using StepStress.Core.Life;
using StepStress.Core.Planning.Criteria;

namespace StepStress.Api.Scenarios;

/// <summary>Arefi and Razmkhah's (2013) model: one stress, two steps, and a chance of failing in each cycle.</summary>
internal sealed class GeometricLife : ILifeKind
{
    public static ILifeKind Instance { get; } = new GeometricLife();

    public bool CountsCycles => true;

    public Link? DefaultLink => Link.LinearHazard;

    public double? DefaultMissionTime => 1;

    public double ShortestStep => 1;

    public CriterionName[] DefaultCriteria(bool choosesLevels) =>
        choosesLevels ? [CriterionName.AV] : [CriterionName.AV, CriterionName.D, CriterionName.P];

    /// <summary>The other criteria are about the levels' own chances of failure.</summary>
    public bool CanChooseLevels(CriterionName criterion) => criterion is CriterionName.AV or CriterionName.C;

    public string? TimeFault(double? time) =>
        time is { } cycles && !(double.IsInteger(cycles) && cycles <= Bounds.MostCycles)
            ? $"Must be a whole number of cycles, up to 1e12, for a geometric life; it is {Wording.Number(cycles)}. "
                + "For times that are not counted in cycles, use exponential."
            : null;

    public string? MeanLifeFault(double? meanLife) =>
        meanLife < 1 + 1e-12 ? "Must be more than 1 cycle for a geometric life, whose mean is 1/p." : null;

    /// <summary>A unit that passed the cycle before is known to have failed in this one.</summary>
    public double IntervalStart(double after, double time) => after == time - 1 ? double.NaN : after;

    public bool AllowsContinuous(bool isUsed, string path, string feature, Faults faults) =>
        faults.Require(
            !isUsed,
            path,
            $"A geometric life cannot have {feature}. Use exponential, which it nears when failures are rare in any "
                + "one cycle."
        );
}
