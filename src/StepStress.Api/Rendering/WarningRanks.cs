using StepStress.Core;

namespace StepStress.Api.Rendering;

/// <summary>
/// How much each warning matters. A code that is not listed calls for caution, so that a new warning cannot stand
/// beside a good verdict by oversight.
/// </summary>
internal static class WarningRanks
{
    /// <summary>The answer's figures cannot be used.</summary>
    private static readonly string[] Fatal = ["not-estimable", "extrapolation-invalid", "life-rises-with-stress"];

    /// <summary>The cautions that come before all others, in this order.</summary>
    private static readonly string[] Foremost =
    [
        "file-doubtful",
        "no-survivors-listed",
        "no-maximum",
        "may-give-no-estimate",
        "outside-ranges",
        "low-precision",
        "weak-data",
        "line-contradicted",
        "causes-differ",
        "fragile-plan",
    ];

    /// <summary>Worth knowing, but the headline stands.</summary>
    private static readonly string[] Remarks =
    [
        "small-test",
        "groups-differ",
        "step-dropped",
        "step-without-failures",
        "time-on-test-unknown",
        "allocation-rounded",
        "levels-not-used",
        "level-at-bound",
        "no-rival",
        "no-mean-life",
        "model-not-ranked",
        "slope-not-estimated",
        "exact-omitted",
        "setting-unused",
        "names-given-as-numbers",
        "reference-left-out",
        "units-read-once",
    ];

    public static Verdict Worst(IEnumerable<Warning> warnings) => warnings.Select(VerdictOf).DefaultIfEmpty().Max();

    public static IEnumerable<Warning> Sort(IEnumerable<Warning> warnings) =>
        warnings.OrderByDescending(VerdictOf).ThenBy(PlaceOf);

    private static int PlaceOf(Warning warning) =>
        Array.IndexOf(Foremost, warning.Code) is >= 0 and var place ? place : Foremost.Length;

    private static Verdict VerdictOf(Warning warning)
    {
        if (Fatal.Contains(warning.Code))
        {
            return Verdict.Bad;
        }

        return Remarks.Contains(warning.Code) ? Verdict.Good : Verdict.Caution;
    }
}
