using StepStress.Core.Numerics;

namespace StepStress.Core.Inference.Estimates;

/// <summary>The first failure among independent lives, whose cumulative hazards add up. Each figure comes with its gradient in each life's own parameters.</summary>
internal static class FirstToFail
{
    private const double FarLogTime = 690;
    private const int Panels = 2000;

    /// <summary>The log of the cumulative hazard at a time, and its derivative in the log time.</summary>
    public static (double Value, Vector[] Gradients, double Growth) LogHazard(LifeInUse[] lives, double logTime)
    {
        var parts = Array.ConvertAll(lives, life => life.HazardAt(logTime));
        var total = double.NegativeInfinity;
        foreach (var part in parts)
        {
            total = Stable.LogSum(total, part.LogHazard.Value);
        }

        var gradients = new Vector[lives.Length];
        var growth = 0.0;
        for (var i = 0; i < parts.Length && double.IsFinite(total); i++)
        {
            var share = Math.Exp(parts[i].LogHazard.Value - total);
            gradients[i] = share * parts[i].LogHazard.Gradient;
            growth += share * parts[i].Growth;
        }

        return (total, gradients, growth);
    }

    /// <summary>The log of the time at which a cumulative hazard is reached.</summary>
    public static (double Value, Vector[] Gradients) LogTime(LifeInUse[] lives, double hazard)
    {
        double Excess(double logTime) => LogHazard(lives, logTime).Value - Math.Log(hazard);
        var atFirst = Excess(-FarLogTime);
        var atLast = Excess(FarLogTime);
        if (!(atFirst < 0 && atLast > 0))
        {
            return (atFirst >= 0 ? double.NegativeInfinity : double.PositiveInfinity, new Vector[lives.Length]);
        }

        var root = Roots.Between(Excess, -FarLogTime, atFirst, FarLogTime, atLast, 1e-13);
        var (_, gradients, growth) = LogHazard(lives, root);
        return (root, Array.ConvertAll(gradients, gradient => -1 / growth * gradient));
    }

    /// <summary>The log of ∫ R dt, by Simpson's rule in the log time. It is +∞ if the tail is too heavy for a mean.</summary>
    public static (double Value, Vector[] Gradients) LogMean(LifeInUse[] lives)
    {
        // Until the first time R is 1, or the time is nothing beside the mean.
        var first = Math.Max(-FarLogTime, Math.Max(LogTime(lives, 1e-9).Value, LogTime(lives, 0.1).Value - 20));
        var last = Math.Min(FarLogTime, LogTime(lives, 100).Value);
        var width = (last - first) / Panels;
        var mean = Math.Exp(first);
        var gradients = new Vector[lives.Length];
        for (var i = 0; i <= Panels; i++)
        {
            var logTime = first + (i * width);
            var (logHazard, ofHazard, growth) = LogHazard(lives, logTime);
            var hazard = Math.Exp(logHazard);
            var weight = width / 3 * (i is 0 or Panels ? 1 : 2 + (2 * (i % 2)));
            if (i == Panels)
            {
                // The rest falls as a power of the time.
                var decay = (hazard * growth) - 1;
                weight += decay > 0 ? 1 / decay : double.PositiveInfinity;
            }

            var term = weight * Math.Exp(logTime - hazard);
            mean += term;
            for (var life = 0; life < lives.Length && term > 0; life++)
            {
                gradients[life] -= term * hazard * ofHazard[life];
            }
        }

        return (Math.Log(mean), Array.ConvertAll(gradients, gradient => 1 / mean * gradient));
    }
}
