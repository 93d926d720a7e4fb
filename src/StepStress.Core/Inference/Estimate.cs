using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference;

/// <summary>
/// A way to form a confidence interval. <c>exact</c> inverts the estimator's own distribution. <c>wald</c> and
/// <c>waldExpected</c> are symmetric, from the observed and the expected information; <c>logWald</c> is symmetric on
/// the log scale. <c>likelihood</c> is the profile-likelihood interval. The others are parametric bootstraps.
/// </summary>
public enum IntervalMethod
{
    Exact,
    Wald,
    WaldExpected,
    LogWald,
    Likelihood,
    Percentile,
    ShortestPercentile,
    Studentized,
    StudentizedExpected,
    ShortestStudentized,
    ShortestStudentizedExpected,
}

/// <summary>Both limits, or the lower or the upper alone.</summary>
public enum Sides
{
    Two,
    Lower,
    Upper,
}

/// <summary>Confidence limits, in the unit of the estimate.</summary>
/// <param name="Lower">Null if unbounded, or not asked for.</param>
/// <param name="Upper">Null if unbounded, or not asked for.</param>
public sealed record Interval(double? Lower, double? Upper);

/// <summary>A maximum-likelihood estimate.</summary>
/// <param name="Value">In the quantity's own unit; null if too large for a number.</param>
/// <param name="StandardError">From the observed information, in the same unit.</param>
/// <param name="Intervals">By method. An interval that these results cannot form is null, with a warning.</param>
public sealed record Estimate(double? Value, double? StandardError, Dictionary<IntervalMethod, Interval?> Intervals);

/// <summary>Which intervals to form, and how.</summary>
public sealed record IntervalOptions(
    IReadOnlyList<IntervalMethod> Methods,
    double Confidence = 0.95,
    Sides Sides = Sides.Two,
    int Resamples = IntervalOptions.UsualResamples,
    long Seed = 0
)
{
    public const int UsualResamples = 1000;

    /// <summary>The chance left beyond each limit.</summary>
    public double Tail => (1 - Confidence) / (Sides == Sides.Two ? 2 : 1);

    /// <summary>The standard normal value that leaves <see cref="Tail"/> above it.</summary>
    public double Z => StandardNormal.Critical(Tail);

    /// <summary>An interval from its limit on each side (−1 or 1). Only the limits that were asked for are computed.</summary>
    public Interval Between(Func<int, double> limit, double floor = double.NegativeInfinity, double ceiling = double.PositiveInfinity) =>
        new(
            Sides == Sides.Upper ? null : Stable.Finite(Math.Clamp(limit(-1), floor, ceiling)),
            Sides == Sides.Lower ? null : Stable.Finite(Math.Clamp(limit(1), floor, ceiling))
        );

    public bool IsUnbounded(Interval interval) =>
        (Sides != Sides.Upper && interval.Lower is null) || (Sides != Sides.Lower && interval.Upper is null);
}

/// <summary>The traits by which the methods fall into groups.</summary>
public static class IntervalMethods
{
    public static bool IsBootstrap(this IntervalMethod method) => method >= IntervalMethod.Percentile;

    public static bool IsStudentized(this IntervalMethod method) => method >= IntervalMethod.Studentized;

    public static bool IsShortest(this IntervalMethod method) =>
        method is IntervalMethod.ShortestPercentile or IntervalMethod.ShortestStudentized or IntervalMethod.ShortestStudentizedExpected;

    public static bool UsesExpectedInformation(this IntervalMethod method) =>
        method is IntervalMethod.WaldExpected or IntervalMethod.StudentizedExpected or IntervalMethod.ShortestStudentizedExpected;

    public static bool AppliesToRegression(this IntervalMethod method) =>
        method is IntervalMethod.Wald or IntervalMethod.LogWald or IntervalMethod.Likelihood or IntervalMethod.Percentile;

    /// <summary>The method's name in the contract.</summary>
    public static string Label(this IntervalMethod method) => char.ToLowerInvariant(method.ToString()[0]) + method.ToString()[1..];
}
