using StepStress.Core.Degradation;
using StepStress.Core.Protocols;

namespace StepStress.Core.Tests.Degradation;

/// <summary>A reading that rises from 100 as 0.05 √τ at 55 °C, with 0.7 eV, and fails at a rise of 20.</summary>
internal sealed record Drift(Profile[] Profiles)
{
    public const double Slope = 0.7;
    public const double Rate = 0.05;

    public static StressModel Heat { get; } = new([StressScale.Of(StressRelation.Arrhenius, "C")!]);

    public static Drift AtThreeLevels { get; } = new([Profile.Held(85), Profile.Held(105), Profile.Held(125)]);

    public static Drift InThreeSteps { get; } = new([Profile.OfSteps([[85], [105], [125]], [400, 700])]);

    public static DegradationModel Model { get; } = new(ReadingScale.Linear, new(Change: 20), Profile.Held(55), [null]);

    public int Units { get; init; } = 15;

    public double StartSd { get; init; } = 1;

    public double RateSd { get; init; } = 0.01;

    public double ErrorSd { get; init; } = 0.3;

    public bool IsRepeated { get; init; } = true;

    public double[] Times { get; init; } = [0, 100, 250, 400, 550, 700, 850, 1000];

    /// <summary>The share of the readings that is lost.</summary>
    public double Missing { get; init; }

    /// <summary>In place of the square root.</summary>
    public Func<double, double> Shape { get; init; } = Math.Sqrt;

    /// <summary>The equivalent time at 55 °C, by the midpoint rule and without the code under test.</summary>
    public static double EquivalentTime(Profile profile, double time, double slope)
    {
        var sum = 0.0;
        for (var i = 0; i < profile.Segments.Length; i++)
        {
            var (_, stresses, rates) = profile.Segments[i];
            var length = profile.Overlap(i, 0, time);
            var parts = rates is null ? 1 : 4000;
            for (var part = 0; part < parts; part++)
            {
                var celsius = stresses[0] + ((rates?[0] ?? 0) * length * (part + 0.5) / parts);
                sum += length / parts * Math.Exp(slope * 11604.518 * ((1 / 328.15) - (1 / (celsius + 273.15))));
            }
        }

        return sum;
    }

    public double TrueLife(double share) => Math.Pow(20 / (Rate + (RateSd * StandardNormal.Critical(share))), 2);

    public DegradationTest Run(int seed)
    {
        var random = new Random(seed);
        double Normal() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
        var measurements = new List<Measurement>();
        for (var unit = 0; unit < Units; unit++)
        {
            var profile = unit % Profiles.Length;
            var start = 100 + (IsRepeated ? StartSd * Normal() : 0);
            var rate = Rate + (IsRepeated ? RateSd * Normal() : 0);
            foreach (var time in Times.Where((_, i) => i == 1 || random.NextDouble() >= Missing))
            {
                var progress = Shape(EquivalentTime(Profiles[profile], time, Slope));
                var value = start + (rate * progress) + (ErrorSd * Normal());
                measurements.Add(new(IsRepeated ? unit : 0, profile, time, value));
            }
        }

        return new(Heat, Profiles, [.. measurements], IsRepeated);
    }
}
