namespace StepStress.Core.Likelihood;

/// <summary>What happened in one step, or at one constant-stress level.</summary>
/// <param name="TimeOnTest">NaN where an inspection leaves it unknown.</param>
public readonly record struct Tally(int AtRisk, int Failures, double TimeOnTest)
{
    /// <summary>Under a constant hazard. Not finite without a failure.</summary>
    public double MeanLife => TimeOnTest / Failures;
}
