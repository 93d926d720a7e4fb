namespace StepStress.Core.Recommendation;

/// <summary>
/// <c>steps</c>: all units go through the levels together, in one chamber. <c>inTurn</c>: constant stress, one batch
/// after another. <c>sideBySide</c>: constant stress, with a chamber for each level. <c>oneLevel</c>: all units at one
/// level, with the slope taken as given. <c>mixed</c>: several batches, of which some go through steps.
/// </summary>
public enum TestKind
{
    Steps,
    InTurn,
    SideBySide,
    OneLevel,
    Mixed,
}
