namespace StepStress.Api.Plans.Steps;

/// <summary>Progressive censoring. Give one of the two lists, with one share for each change of stress.</summary>
public sealed record WithdrawalsRequest
{
    /// <summary>Shares of the units that survive to each change, from 0 to below 1.</summary>
    public double[]? OfSurvivors { get; init; }

    /// <summary>Expected shares of the units that started, from 0, and adding up to less than 1.</summary>
    public double[]? OfInitialUnits { get; init; }

    internal double[]? Shares => OfSurvivors ?? OfInitialUnits;
}
