using StepStress.Api.Pipeline;

namespace StepStress.Api.Scenarios;

/// <summary>The rules for profiles, against stresses that are valid. They are plain code, since a logger's segments are many.</summary>
internal static class ProfileRules
{
    public static string TooManySegments =>
        $"May hold at most {UseProfileRequest.MostSegments:N0} segments in all. Join segments of equal stress, or use repeat.";

    /// <summary>True for text that pages and pictures can show as a name.</summary>
    public static bool IsLabel(string text) => text.Length <= 60 && Rules.IsOneLine(text);

    public static void CheckUse(UseProfileRequest profile, StressSetup setup, Faults faults)
    {
        const string Path = "useProfile";
        if (!CheckSegments(profile, Path, setup, faults))
        {
            return;
        }

        var last = $"{Path}.segments[{profile.Segments.Length - 1}]";
        var segment = profile.Segments[^1].ToSegment();
        var endless = double.IsInfinity(segment.Duration);
        faults.Require(
            endless || profile.Repeat == true,
            $"{last}.duration",
            "Use must go on for as long as units live. Leave the last duration out, or set repeat to true."
        );
        faults.Require(
            !endless || segment.Rates?.Any(rate => rate < 0) != true,
            $"{last}.{setup.FieldName("rate")}",
            "A stress cannot fall for ever. Give this segment a duration, and add one that holds the last stress."
        );

        var ages = profile.Repeat == true ? profile.Segments.Any(one => Ages(one, setup)) : Ages(profile.Segments[^1], setup);
        faults.Require(ages, last, "Nothing ages at a stress of 0, so some units would never fail. End with a segment under load, or repeat one.");
    }

    /// <summary>The rules for a test's profiles. Once its times are known, call <see cref="FaultAt"/> for each one's latest.</summary>
    public static void CheckAll(IReadOnlyList<ProfileRequest> profiles, int most, StressSetup setup, Faults faults)
    {
        var segments = profiles.Sum(profile => (long)(profile?.Segments.Length ?? 0));
        if (
            !faults.Require(profiles.Count >= 1 && profiles.Count <= most, "profiles", $"Must have 1 to {most:N0} entries, but has {profiles.Count:N0}.")
            || !faults.Require(segments <= UseProfileRequest.MostSegments, "profiles", TooManySegments)
        )
        {
            return;
        }

        var names = new HashSet<string>();
        for (var i = 0; i < profiles.Count && !faults.IsFull; i++)
        {
            var path = $"profiles[{i}]";
            if (!faults.Require(profiles[i] is not null, path, "Must be a profile, with segments."))
            {
                continue;
            }

            faults.Add($"{path}.name", NameFault(profiles[i].Name, profiles.Count, names));
            CheckSegments(profiles[i], path, setup, faults);
        }
    }

    /// <summary>Why a valid profile says nothing of the stress at a time; null if it does.</summary>
    public static string? FaultAt(UseProfileRequest profile, double time, StressSetup setup)
    {
        if (profile.Repeat == true)
        {
            return null;
        }

        var start = profile.Segments.SkipLast(1).Sum(segment => segment.Duration!.Value);
        var last = profile.Segments[^1].ToSegment();
        if (time > (start + last.Duration) * (1 + 1e-9))
        {
            return $"Must not be after the profile's end, which is {Wording.Number(start + last.Duration)}. Leave out its last duration, or set repeat.";
        }

        for (var j = 0; j < setup.Count && last.IsRamp && time > start; j++)
        {
            var reached = last.Stresses[j] + (last.Rates![j] * (time - start));

            // An open-ended ramp may be given more time than its units last, so no upper limit applies to it.
            if (RangeFault(setup.All[j], reached, last.Stresses[j]) is { } fault)
            {
                return $"By then the profile's last ramp has run too far. Its stress: {fault}";
            }
        }

        return null;
    }

    private static string? NameFault(string? name, int profiles, HashSet<string> taken)
    {
        if (string.IsNullOrEmpty(name))
        {
            return profiles == 1 ? null : "Is required where there are several profiles.";
        }

        if (!IsLabel(name))
        {
            return "Must be one line of at most 60 characters.";
        }

        return taken.Add(name) ? null : "Is the name of an earlier profile. Give each its own.";
    }

    private static bool Ages(SegmentRequest request, StressSetup setup)
    {
        var segment = request.ToSegment();
        Span<double> stresses = stackalloc double[setup.Count];
        segment.StressesAfter(Math.Min(segment.Duration / 2, 1), stresses);
        return !setup.Model.At([.. stresses]).IsAtRest;
    }

    private static bool CheckSegments(UseProfileRequest profile, string path, StressSetup setup, Faults faults)
    {
        var before = faults.Count;
        var segments = profile.Segments;
        if (segments.Length is 0 or > UseProfileRequest.MostSegments)
        {
            faults.Add($"{path}.segments", $"Must have 1 to {UseProfileRequest.MostSegments:N0} entries, but has {segments.Length:N0}.");
            return false;
        }

        for (var i = 0; i < segments.Length && !faults.IsFull; i++)
        {
            var mayBeEndless = i == segments.Length - 1 && profile.Repeat != true;
            if (SegmentFault(segments[i], mayBeEndless, setup) is var (field, message))
            {
                faults.Add($"{path}.segments[{i}]{field}", message);
            }
        }

        return faults.Count == before;
    }

    private static (string Field, string Message)? SegmentFault(SegmentRequest segment, bool mayBeEndless, StressSetup setup)
    {
        if (segment.Duration is null && !mayBeEndless)
        {
            return (".duration", "Is required. Only the last segment of a profile that does not repeat may leave it out.");
        }

        if (segment.Duration is { } duration && !Bounds.Time.Holds(duration))
        {
            return (".duration", Bounds.Time.Complaint(duration));
        }

        var shapeFault =
            setup.ShapeFault("stress", segment.Stress, segment.Stresses?.Length, required: true)
            ?? setup.ShapeFault("rate", segment.Rate, segment.Rates?.Length, required: false);
        return shapeFault is var (field, message) ? ($".{field}", message) : ValueFault(segment, setup);
    }

    private static (string Field, string Message)? ValueFault(SegmentRequest segment, StressSetup setup)
    {
        for (var j = 0; j < setup.Count; j++)
        {
            var stress = segment.Stress ?? segment.Stresses![j];
            var rate = segment.Rate ?? segment.Rates?[j] ?? 0;
            if (StressFault(setup.All[j], stress, 0) is { } atStart)
            {
                return ($".{setup.FieldName("stress", j)}", atStart);
            }

            if (!Bounds.Coefficient.Holds(rate))
            {
                return ($".{setup.FieldName("rate", j)}", Bounds.Coefficient.Complaint(rate));
            }

            if (rate != 0 && segment.Duration is { } duration && StressFault(setup.All[j], stress + (rate * duration), stress) is { } atEnd)
            {
                return ($".{setup.FieldName("rate", j)}", $"Takes the stress too far by the segment's end. There it: {atEnd}");
            }
        }

        return null;
    }

    private static string? StressFault(StressRequest stress, double value, double from) =>
        RangeFault(stress, value, from) ?? stress.FaultIfTooHigh(value);

    /// <param name="from">Where a ramp to this stress started. One that ends at 0 may pass it by a rounding error.</param>
    private static string? RangeFault(StressRequest stress, double value, double from)
    {
        if (!Bounds.Stress.Holds(value))
        {
            return Bounds.Stress.Complaint(value);
        }

        return stress.Scale.CanRest && value >= -1e-9 * from ? null : stress.FaultIfTooLow(value);
    }
}
