using StepStress.Core.Life;
using StepStress.Core.Protocols;

namespace StepStress.Core.Degradation;

/// <summary>The readings of a degradation test, arranged by unit and by read-out.</summary>
public sealed class DegradationTest
{
    private readonly int[] unitStarts;

    /// <param name="measurements">Their units are numbered from 0 without a gap.</param>
    /// <param name="isRepeated">False if each reading used up its specimen.</param>
    public DegradationTest(StressModel stress, Profile[] profiles, Measurement[] measurements, bool isRepeated)
    {
        Stress = stress;
        Profiles = profiles;
        IsRepeated = isRepeated;
        Measurements = [.. measurements.OrderBy(one => (one.Unit, one.Time))];
        unitStarts = new int[Measurements[^1].Unit + 2];
        ReadOutOf = new int[Measurements.Length];
        var places = new Dictionary<ReadOut, int>();
        for (var i = 0; i < Measurements.Length; i++)
        {
            // At time 0 no profile has acted yet.
            var (unit, profile, time, _) = Measurements[i];
            var readOut = time == 0 ? default : new ReadOut(profile, time);
            places.TryAdd(readOut, places.Count);
            ReadOutOf[i] = places[readOut];
            unitStarts[unit + 1] = i + 1;
        }

        ReadOuts = [.. places.OrderBy(place => place.Value).Select(place => place.Key)];
    }

    public StressModel Stress { get; }

    public Profile[] Profiles { get; }

    public bool IsRepeated { get; }

    /// <summary>By unit, and then by time.</summary>
    public Measurement[] Measurements { get; }

    /// <summary>The different pairs of a profile and a time. Readings at one of them share their exposure.</summary>
    public ReadOut[] ReadOuts { get; }

    /// <summary>For each measurement, its place in <see cref="ReadOuts"/>.</summary>
    public int[] ReadOutOf { get; }

    public int Units => unitStarts.Length - 1;

    /// <summary>The places of one unit's measurements.</summary>
    public (int Start, int End) RangeOf(int unit) => (unitStarts[unit], unitStarts[unit + 1]);

    public readonly record struct ReadOut(int Profile, double Time);
}
