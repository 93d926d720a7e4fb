namespace StepStress.Core.Planning.Replanning;

/// <summary>
/// <c>stay</c>: keep the present stress. <c>change</c>: change it now. <c>finish</c>: no change is left to make, or no
/// unit to make it for.
/// </summary>
public enum Advice
{
    Stay,
    Change,
    Finish,
}
