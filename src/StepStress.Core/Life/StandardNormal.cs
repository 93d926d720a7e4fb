using MathNet.Numerics;
using StepStress.Core.Numerics;

namespace StepStress.Core.Life;

/// <summary>The standard normal: the log of a lognormal life with median θ.</summary>
public sealed class StandardNormal : StandardDistribution
{
    /// <summary>Above this, the tail comes from the continued fraction, which neither underflows nor cancels.</summary>
    private const double FarTail = 8;

    public static StandardNormal Instance { get; } = new();

    /// <summary>The z that leaves <paramref name="tail"/> above it.</summary>
    public static double Critical(double tail) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * tail);

    public override Jet LogDensity(double z) => new((-z * z / 2) - Constants.LogSqrt2Pi, -z, -1);

    public override Jet LogSurvival(double z)
    {
        if (z > FarTail)
        {
            var excess = HazardExcess(z);
            return new(LogDensity(z).Value - Math.Log(z + excess), -(z + excess), -(z + excess) * excess);
        }

        var value = -CumulativeHazard(z);
        var hazard = Math.Exp(LogDensity(z).Value - value);
        return new(value, -hazard, hazard == 0 ? 0 : -hazard * (hazard - z));
    }

    public override double CumulativeHazard(double z) =>
        z switch
        {
            double.PositiveInfinity => z,
            > FarTail => -LogSurvival(z).Value,
            > 0 => -Math.Log(Tail(z)),
            _ => Stable.Hazard(Tail(-z)),
        };

    public override (double Density, double LogHazardSlope) HazardScore(double z)
    {
        var density = Math.Exp(LogDensity(z).Value);
        return (density, z > FarTail ? HazardExcess(z) : (density / Tail(z)) - z);
    }

    public override double AtCumulativeHazard(double hazard) =>
        hazard < Constants.Ln2 ? -Critical(Stable.Chance(hazard)) : Critical(Math.Exp(-hazard));

    public override Jet LogMean(double sigma) => new(sigma * sigma / 2, sigma, 1);

    public override (double Low, double High) Bulk(double low, double high)
    {
        var (nearLow, nearHigh) = (Math.Max(low, 0), Math.Min(high, 0));
        return (Math.Max(low, -Math.Sqrt((nearHigh * nearHigh) + 76)), Math.Min(high, Math.Sqrt((nearLow * nearLow) + 76)));
    }

    public override double PanelWidth(double z) => Math.Min(1.5, 9 / Math.Abs(z));

    private static double Tail(double z) => SpecialFunctions.Erfc(z / Constants.Sqrt2) / 2;

    /// <summary>The hazard less z, from Laplace's continued fraction for Mills's ratio.</summary>
    private static double HazardExcess(double z)
    {
        var fraction = 0.0;
        for (var k = 20; k >= 1; k--)
        {
            fraction = k / (z + fraction);
        }

        return fraction;
    }
}
