namespace StepStress.Api.Plans.Constant;

/// <summary>
/// The constant-stress plans that choose their levels. <c>twoLevel</c>: a free lowest stress, and the highest.
/// <c>compromise</c>: also a level halfway between them on the transformed scale, with a set share. <c>fourTwoOne</c>: the
/// same three levels, with units in the ratio 4:2:1. <c>free</c>: the best conditions anywhere in the range of each stress.
/// </summary>
public enum LevelPlan
{
    TwoLevel,
    Compromise,
    FourTwoOne,
    Free,
}
