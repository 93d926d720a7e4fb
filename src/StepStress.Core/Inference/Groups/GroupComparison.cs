using StepStress.Core.Inference.Checks;

namespace StepStress.Core.Inference.Groups;

/// <summary>What the results say of their groups.</summary>
/// <param name="SameLife">The pooled model, against an intercept for each group.</param>
/// <param name="Parallel">That second model, against a separate fit of each group.</param>
public sealed record GroupComparison(GroupFit[] Groups, Check SameLife, Check Parallel);
