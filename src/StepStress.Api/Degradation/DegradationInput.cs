using StepStress.Api.Fits;
using StepStress.Core.Degradation;
using StepStress.Core.Protocols;

namespace StepStress.Api.Degradation;

/// <summary>A valid degradation request with its defaults, in the core's terms.</summary>
internal sealed class DegradationInput
{
    public DegradationInput(DegradationRequest request)
    {
        var setup = request.Setup;
        var readings = request.Measured;
        var isRepeated = request.IsRepeated;
        var units = new Dictionary<string, int>();
        var (profiles, profileOf) = ProfilesOf(request);
        Measurement ToMeasurement(ReadingRequest reading)
        {
            var unit = isRepeated ? reading.Unit! : "";
            units.TryAdd(unit, units.Count);
            return new(units[unit], profileOf(reading), reading.Time, reading.Value);
        }

        Test = new(setup.Model, profiles, Array.ConvertAll(readings, ToMeasurement), isRepeated);
        UnitNames = [.. units.OrderBy(unit => unit.Value).Select(unit => unit.Key)];
        var known = request.Known?.AllSlopes ?? [];
        double?[] slopes = [.. Enumerable.Range(0, setup.Model.TermCount).Select(known.ElementAtOrDefault)];
        var limit = new FailureLimit(request.Limit.Value, request.Limit.Change, request.Limit.Share);
        Model = new(request.Scale!.Value, limit, setup.Use, slopes, request.Known?.Power);
    }

    public DegradationTest Test { get; }

    public DegradationModel Model { get; }

    /// <summary>In the order in which they first appear.</summary>
    public string[] UnitNames { get; }

    /// <summary>The test's profiles, and the place of each reading's. At time 0 any place serves.</summary>
    private static (Profile[], Func<ReadingRequest, int>) ProfilesOf(DegradationRequest request)
    {
        if (request.Profiles is { } given)
        {
            var places = given.Index().ToDictionary(one => one.Item.Name ?? "", one => one.Index);
            var profiles = Array.ConvertAll(given, profile => profile.ToProfile());
            return (profiles, reading => reading.Profile is { } name ? places[name] : 0);
        }

        if (request.ChangeTimes is { } changes)
        {
            return ([Profile.OfSteps([.. request.Setup.Levels.Select(level => level.Stresses)], changes)], _ => 0);
        }

        var comparer = StressListComparer.Instance;
        var aged = request.Readings.Where(reading => reading.Time > 0).Select(reading => reading.AllStresses ?? []);
        double[][] levels = [.. aged.Distinct(comparer).Order(comparer)];
        return (
            Array.ConvertAll(levels, Profile.Held),
            reading => Math.Max(0, Array.BinarySearch(levels, reading.AllStresses ?? [], comparer))
        );
    }
}
