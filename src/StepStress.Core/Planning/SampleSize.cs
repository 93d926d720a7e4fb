using StepStress.Core.Life;

namespace StepStress.Core.Planning;

/// <summary>The fewest units whose plan reaches a wanted bounds ratio.</summary>
internal static class SampleSize
{
    /// <param name="varies">True if the best plan depends on the units.</param>
    /// <param name="unitVariance">Criterion C of the best plan for so many units; null if there is no such plan.</param>
    /// <returns>The most units allowed if the criterion has no plan even then, so that its answer can say why.</returns>
    public static int Fewest(Scenario scenario, double target, bool varies, Func<int, double?> unitVariance)
    {
        if (!double.IsFinite(scenario.Life.LogScaleAtUse))
        {
            throw new NoAnswerException(
                "The linear hazard is not positive at the use stress, so the life there has no bounds ratio. Set life.link to logLife, or give units."
            );
        }

        if (unitVariance(Scenario.MostUnits) is not { } limiting)
        {
            return Scenario.MostUnits;
        }

        bool Reaches(int units)
        {
            try
            {
                return (scenario with { Units = units }).PrecisionAt(varies ? unitVariance(units) : limiting)?.BoundsRatio <= target;
            }
            catch (NoAnswerException)
            {
                // Too few units for the floor on failures.
                return false;
            }
        }

        var needed = Math.Ceiling(limiting * Math.Pow(2 * StandardNormal.Critical((1 - scenario.Confidence) / 2) / Math.Log(target), 2));
        var (tooFew, enough) = (1, (int)Math.Clamp(needed, 2, Scenario.MostUnits));
        for (var stride = 1; !Reaches(enough); stride *= 4)
        {
            if (enough == Scenario.MostUnits)
            {
                throw new NoAnswerException(
                    $"A bounds ratio of {target:G6} needs about {needed:G3} units, and at most {Scenario.MostUnits:N0} are allowed. "
                        + "Raise targetBoundsRatio, lower the confidence, or allow a longer test."
                );
            }

            (tooFew, enough) = (enough, Math.Min(Scenario.MostUnits, enough + stride));
        }

        // The answer is nearly always the estimate itself, so look just below it before halving.
        for (var middle = enough - 1; enough - tooFew > 1; middle = (tooFew + enough) / 2)
        {
            (tooFew, enough) = Reaches(middle) ? (tooFew, middle) : (middle, enough);
        }

        return enough;
    }
}
