namespace StepStress.Core.Numerics;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). Each replicate draws from a stream of its own, named by the seed and
/// its number, so that no result depends on which core ran it, or on the framework's version.
/// </summary>
public struct Draws(long seed, long index)
{
    private ulong state = Mix(Mix((ulong)seed + Increment) + ((ulong)index * 0xD1342543DE82EF95));

    private const ulong Increment = 0x9E3779B97F4A7C15;

    public long NextSeed() => (long)Mix(state += Increment);

    /// <summary>Uniform, strictly between 0 and 1.</summary>
    public double NextUniform() => ((NextSeed() >>> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Exponential with mean 1.</summary>
    public double NextExponential() => -Math.Log(NextUniform());

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
