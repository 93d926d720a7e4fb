using StepStress.Core.Life;
using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Core.Degradation;

/// <summary>The exposure at each read-out and in use, for any slopes. The last result is kept.</summary>
internal sealed class ExposureClock
{
    private static readonly LifeLaw AnyLaw = new(LifeFamily.Exponential);

    private readonly DegradationTest test;
    private readonly Profile use;
    private readonly double[] horizons;

    /// <summary>The terms at which θ is 1. They lie within the test's, so that no exposure overflows.</summary>
    private readonly SmallVector anchor;
    private Setting? latest;

    public ExposureClock(DegradationTest test, Profile use)
    {
        this.test = test;
        this.use = use;
        horizons = new double[test.Profiles.Length];
        foreach (var (profile, time) in test.ReadOuts)
        {
            horizons[profile] = Math.Max(horizons[profile], time);
        }

        TestedTerms = [.. At([]).ReadOuts.Where(reading => reading.Total > 0).Select(reading => reading.MeanTerms)];
        anchor = TestedTerms.FirstOrDefault();
        latest = null;
    }

    /// <summary>The mean terms up to each read-out at which units had aged.</summary>
    public SmallVector[] TestedTerms { get; }

    /// <summary>How far one term varies over the test; 0 if only by rounding.</summary>
    public double SpanOf(int term)
    {
        var low = TestedTerms.Min(terms => terms[term]);
        var high = TestedTerms.Max(terms => terms[term]);
        return high - low > 1e-9 * Math.Abs(high) ? high - low : 0;
    }

    public Setting At(double[] slopes)
    {
        if (latest is null || !latest.Slopes.AsSpan().SequenceEqual(slopes))
        {
            var line = new LifeLine(Link.LogLife, anchor, Height: 0, SmallVector.Of(slopes));
            latest = new(this, slopes, new(AnyLaw, test.Stress, line));
        }

        return latest;
    }

    /// <summary>The clock under one set of slopes. Each part is worked out when it is first needed.</summary>
    public sealed class Setting(ExposureClock clock, double[] slopes, LifeModel life)
    {
        private readonly Dictionary<int, Exposure> exposures = [];

        public double[] Slopes => slopes;

        public LifeModel Life => life;

        public ExposureReading[] ReadOuts => field ??= Array.ConvertAll(clock.test.ReadOuts, Read);

        public double[] LogExposures => field ??= Array.ConvertAll(ReadOuts, reading => Math.Log(reading.Total));

        public Exposure InUse => field ??= new(clock.use, life);

        /// <summary>Exposure for each unit of time in use: a cycle's mean, or that of the last segment.</summary>
        public double RateInUse =>
            clock.use.Repeats
                ? InUse.PerCycle / clock.use.Cycle
                : InUse.Read((clock.use.StartOf(clock.use.Segments.Length - 1) * (1 + 1e-9)) + 1).Rate;

        public ExposureReading Read(DegradationTest.ReadOut readOut)
        {
            var (profile, time) = readOut;
            if (!exposures.TryGetValue(profile, out var exposure))
            {
                exposure = new(clock.test.Profiles[profile], life, clock.horizons[profile]);
                exposures[profile] = exposure;
            }

            return exposure.Read(time);
        }
    }
}
