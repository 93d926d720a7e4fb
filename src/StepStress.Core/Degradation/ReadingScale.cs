namespace StepStress.Core.Degradation;

/// <summary>The scale on which readings follow a power of time: as they are, or their logarithms.</summary>
public enum ReadingScale
{
    Linear,
    Log,
}
