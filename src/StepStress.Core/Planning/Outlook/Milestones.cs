using StepStress.Core.Life;

namespace StepStress.Core.Planning.Outlook;

/// <summary>Splits a stretch of a test into panels over which the chance that it is still running is smooth.</summary>
internal static class Milestones
{
    private static readonly double[] Hazards = [1e-12, 1e-6, 1e-3, 0.1, 1, 3, 7, 11, 15, 22, 35, 70, 150, 400];

    /// <summary>Rising times from 0 to the end, or to when no unit can be left.</summary>
    /// <param name="timeAt">When the exposure is reached, from the start of the stretch.</param>
    /// <param name="hazard">The cumulative hazard at that start.</param>
    public static List<double> Of(LifeLaw law, Func<double, double> timeAt, double hazard, double end)
    {
        List<double> breaks = [0];
        foreach (var milestone in Hazards)
        {
            var time = Math.Min(Math.Min(end, 1e300), timeAt(law.ExposureAt(Math.Min(700, hazard + milestone))));

            // A heavy tail has its mass spread over many decades.
            while (milestone > 1 && breaks[^1] > 0 && time > 1e3 * breaks[^1])
            {
                breaks.Add(100 * breaks[^1]);
            }

            if (time > breaks[^1])
            {
                breaks.Add(time);
            }
        }

        return breaks;
    }

    /// <summary>False where the last unit's life has no mean.</summary>
    public static bool HasMean(LifeLaw law) => double.IsFinite(law.MeanLife(0));
}
