using StepStress.Core.Numerics;

namespace StepStress.Core.Life.Priors;

/// <summary>Ranges for the slopes, the spread and the life at the last level. Slopes and spread vary with that life held.</summary>
/// <param name="slopes">Uniform; null for a sure one.</param>
/// <param name="sigma">Uniform in the logarithm; null if it is sure.</param>
/// <param name="lifeFactor">θ at the last level is within this factor of the guess; 1 if it is sure.</param>
public sealed class LineRangePrior(
    LifeModel guess,
    Condition[] levels,
    (double Low, double High)?[] slopes,
    (double Low, double High)? sigma,
    double lifeFactor
) : RangePrior(levels, slopes.Count(range => range is not null) + (sigma is null ? 0 : 1) + (lifeFactor > 1 ? 1 : 0))
{
    private readonly SmallVector anchor = levels[^1].Terms;

    public override LifeModel At(double[] point)
    {
        var axis = 0;
        var height = guess.Line.HeightAt(anchor);
        if (lifeFactor > 1)
        {
            height += ((2 * point[axis++]) - 1) * Math.Log(lifeFactor);
        }

        var varied = guess.Line.Slopes;
        for (var j = 0; j < slopes.Length; j++)
        {
            if (slopes[j] is var (low, high))
            {
                varied = varied.With(j, low + ((high - low) * point[axis++]));
            }
        }

        var law = sigma is { } range ? new LifeLaw(guess.Law.Family, LogBetween(range, point[axis])) : guess.Law;
        return guess with { Law = law, Line = new(Link.LogLife, anchor, height, varied) };
    }
}
