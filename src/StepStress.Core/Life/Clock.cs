using StepStress.Core.Numerics;

namespace StepStress.Core.Life;

/// <summary>
/// How a life is counted: in continuous time, or in whole cycles. A geometric life is an exponential one on the
/// second clock, and this is all that sets it apart. Every rate here is a constant hazard λ = 1/θ.
/// </summary>
public abstract class Clock
{
    public static Clock Continuous { get; } = new ContinuousTime();

    public static Clock Cycles { get; } = new WholeCycles();

    /// <summary>The shortest life, 0 or 1 cycle. A unit that fails at t has survived t less this.</summary>
    public abstract double Tick { get; }

    /// <summary>The time that has been completed at an instant. A failure then is recorded one tick later.</summary>
    public abstract double Completed(double time);

    public abstract double MeanLife(double rate);

    /// <summary>The inverse of <see cref="MeanLife"/>.</summary>
    public abstract double RateOfMean(double meanLife);

    /// <summary>ln(1 / mean life), which a failure adds to the log-likelihood, with its derivatives in ln λ.</summary>
    public abstract Jet LogFailure(double rate);

    /// <summary>The mean time survived by a unit that fails within a duration.</summary>
    public abstract double MeanTimeSurvived(double rate, double duration);

    /// <summary>1/x − 1/(exp x − 1), by its Bernoulli series where the two cancel.</summary>
    private static double MeanShare(double x)
    {
        var square = x * x;
        var series = (1.0 / 12) - (square * ((1.0 / 720) - (square * ((1.0 / 30240) - (square / 1209600)))));
        return x > 0.1 ? (1 / x) - (1 / (Math.Exp(x) - 1)) : 0.5 - (x * series);
    }

    private sealed class ContinuousTime : Clock
    {
        public override double Tick => 0;

        public override double Completed(double time) => time;

        public override double MeanLife(double rate) => 1 / rate;

        public override double RateOfMean(double meanLife) => 1 / meanLife;

        public override Jet LogFailure(double rate) => new(Math.Log(rate), 1, 0);

        public override double MeanTimeSurvived(double rate, double duration) =>
            double.IsInfinity(duration) ? 1 / rate : duration * MeanShare(rate * duration);
    }

    private sealed class WholeCycles : Clock
    {
        public override double Tick => 1;

        public override double Completed(double time) => Math.Floor(time);

        public override double MeanLife(double rate) => 1 / Stable.Chance(rate);

        public override double RateOfMean(double meanLife) => Stable.Hazard(Math.Min(1, 1 / meanLife));

        public override Jet LogFailure(double rate) => Stable.LogChance(rate);

        public override double MeanTimeSurvived(double rate, double duration)
        {
            if (double.IsInfinity(duration))
            {
                return 1 / Stable.Expm1(rate);
            }

            return rate > 0.1
                ? (1 / Stable.Expm1(rate)) - (duration / Stable.Expm1(rate * duration))
                : (duration * MeanShare(rate * duration)) - MeanShare(rate);
        }
    }
}
