namespace StepStress.Core.Information;

/// <summary>What one unit can expect of one step.</summary>
/// <param name="Planned">The duration asked for.</param>
/// <param name="Duration">The same, or less where enough failures are expected to end the test.</param>
/// <param name="Exposure">At the start of the step.</param>
/// <param name="Hazard">The cumulative hazard at the start.</param>
/// <param name="Kept">The chance G of not having been withdrawn, were the unit to live.</param>
/// <param name="OnTest">The chance of being on test at the start.</param>
/// <param name="Failing">The chance of failing in this step: the papers' Aᵢ.</param>
/// <param name="WithdrawShare">Of the survivors, at the end of the step.</param>
public readonly record struct StepFigures(
    double Planned,
    double Duration,
    double Exposure,
    double Hazard,
    double AddedHazard,
    double Kept,
    double OnTest,
    double Failing,
    double WithdrawShare
);
