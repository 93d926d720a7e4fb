namespace StepStress.Core.Numerics;

/// <summary>A computation has used up the processor time of its <see cref="WorkMeter"/>, or plainly will.</summary>
/// <param name="forecastSeconds">Null if the time has already run out.</param>
public sealed class WorkLimitException(double? forecastSeconds = null) : Exception("The work is past its limit.")
{
    /// <summary>The processor time that the computation would need to finish its current loop.</summary>
    public double? ForecastSeconds => forecastSeconds;
}
