using StepStress.Api.Pipeline;
using StepStress.Core.Protocols;

namespace StepStress.Api.Scenarios;

/// <summary>When units are read out. Failures are found only then, and always at the end. Give one of the two fields.</summary>
public sealed record InspectionsRequest
{
    internal const int Most = TimeGrid.MostInspections;

    /// <summary>The time between read-outs, from 1e-30 to 1e30, such that there are at most 1,000.</summary>
    public double? Every { get; init; }

    /// <summary>Up to 1,000 rising times from the start of the test, none after its end.</summary>
    public double[]? Times { get; init; }

    /// <summary>In a recommendation: only the best so many of these read-outs are made, from 1 to 100.</summary>
    public int? Choose { get; init; }

    internal TimeGrid ToGrid() => Times is null ? TimeGrid.Every(Every!.Value) : TimeGrid.Of(Times);

    /// <param name="endTime">The test's latest end; null if it has none.</param>
    internal void Check(double? endTime, ILifeKind kind, Faults faults)
    {
        if (
            !faults.Require((Every is null) != (Times is null), "inspections", "Must have one of every and times.")
            || !faults.Require(endTime is not null, "inspections", "Applies only to a test with a fixed end, at which the last read-out falls. Give one, or leave this out.")
        )
        {
            return;
        }

        if (Every is { } every)
        {
            var shortest = endTime!.Value / Most;
            faults.Require(every >= shortest * (1 - 1e-12), "inspections.every", $"Must be at least {Wording.Number(shortest)}, for at most {Most:N0} read-outs. For a closer watch, leave inspections out.");
            faults.Add("inspections.every", kind.TimeFault(every));
        }

        for (var i = 0; i < Times?.Length; i++)
        {
            var path = $"inspections.times[{i}]";
            faults.Require(Times[i] <= endTime, path, $"Must not be after the test's end, which is {Wording.Number(endTime!.Value)}.");
            faults.Require(i == 0 || Times[i] > Times[i - 1] * (1 + 1e-9), path, "Must be later than the read-out before it. Times count from the start of the test.");
            faults.Add(path, kind.TimeFault(Times[i]));
        }
    }
}
