namespace StepStress.Core.Protocols;

/// <summary>What a test costs.</summary>
/// <param name="Budget">If given, the units and the end are chosen to fit it.</param>
public sealed record Costs(double PerUnit, double PerTime, double? Budget = null)
{
    public double Of(int units, double time) => (units * PerUnit) + (PerTime > 0 ? time * PerTime : 0);

    /// <summary>The time on test that the rest of the budget pays for.</summary>
    public double TimeLeftBy(int units) => PerTime > 0 ? (Budget!.Value - (units * PerUnit)) / PerTime : double.PositiveInfinity;
}
