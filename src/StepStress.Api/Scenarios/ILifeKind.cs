using StepStress.Api.Pipeline;
using StepStress.Core.Life;
using StepStress.Core.Planning.Criteria;

namespace StepStress.Api.Scenarios;

/// <summary>
/// What a request's rules and defaults need to know of its life: whether time is continuous, or counted in whole
/// cycles as in the geometric model.
/// </summary>
internal interface ILifeKind
{
    bool CountsCycles { get; }

    Link? DefaultLink => null;

    double? DefaultMissionTime => null;

    /// <summary>The shortest that a step of a plan may be.</summary>
    double ShortestStep => 0;

    CriterionName[] DefaultCriteria(bool choosesLevels);

    bool CanChooseLevels(CriterionName criterion) => true;

    /// <summary>Why a time cannot be meant; null if it can, or is absent.</summary>
    string? TimeFault(double? time) => null;

    string? MeanLifeFault(double? meanLife) => null;

    /// <summary>The start of the interval in which a unit failed; NaN if its time counts as exact.</summary>
    double IntervalStart(double after, double time) => after;

    /// <summary>Refuses a feature that is used but needs continuous time. False if it did.</summary>
    /// <param name="feature">Completes "A geometric life cannot have".</param>
    bool AllowsContinuous(bool isUsed, string path, string feature, Faults faults) => true;

    /// <summary>Refuses a field that is given but belongs to the geometric model.</summary>
    void CheckGeometricField(object? value, string path, Faults faults) =>
        faults.OnlyIf(CountsCycles, value, path, "to a geometric life");
}

internal sealed class ContinuousLife : ILifeKind
{
    public static ILifeKind Instance { get; } = new ContinuousLife();

    public bool CountsCycles => false;

    public CriterionName[] DefaultCriteria(bool choosesLevels) => [CriterionName.C, CriterionName.D, CriterionName.A];
}
