using StepStress.Core.Numerics;

namespace StepStress.Core.Life.Priors;

/// <summary>A distribution over life models: the engineer's prior, or the posterior that results have made of it.</summary>
public abstract class Prior
{
    /// <summary>Few guesses, whose weighted mean of a plan's efficiency is that of the whole prior.</summary>
    /// <param name="fineness">1 is right to 0.005; more is finer, and less is enough to choose between plans.</param>
    public abstract PriorPoint[] Nodes(double fineness = 1);

    /// <summary>Enough guesses for quantiles.</summary>
    public abstract PriorPoint[] Sample();

    /// <summary>Guesses without weight, at which a plan is likely to do worst.</summary>
    public abstract PriorPoint[] Extremes();

    /// <summary>A quantile of a positive quantity, from its values at <see cref="Sample"/>.</summary>
    public virtual double Quantile(WeightedValues values, double share) => values.Quantile(share);

    /// <summary>A life drawn at random by the weights.</summary>
    public virtual LifeModel Draw(ref Draws draws)
    {
        var guesses = Sample();
        var left = draws.NextUniform();
        foreach (var guess in guesses)
        {
            left -= guess.Weight;
            if (left <= 0)
            {
                return guess.Life;
            }
        }

        return guesses[^1].Life;
    }

    /// <summary>This distribution with each weight multiplied by the likelihood of some results.</summary>
    /// <exception cref="NoAnswerException">They are impossible under every guess.</exception>
    public virtual Prior Posterior(Func<LifeModel, double> logLikelihood)
    {
        var guesses = Sample();
        var weighted = Reweighted(guesses, Array.ConvertAll(guesses, guess => Math.Log(guess.Weight) + logLikelihood(guess.Life)));
        var kept = Array.FindAll(weighted, guess => guess.Weight > 1e-9);
        return new DiscretePrior(Array.ConvertAll(kept, guess => guess.Life), Array.ConvertAll(kept, guess => guess.Weight));
    }

    /// <summary>With weights in these proportions, which add up to 1.</summary>
    protected static PriorPoint[] Reweighted(PriorPoint[] guesses, double[] logWeights)
    {
        var greatest = logWeights.Max();
        if (!double.IsFinite(greatest))
        {
            throw new NoAnswerException("The results are impossible anywhere in the ranges of your guess. Check their unit of time, or widen the ranges.");
        }

        var weights = Array.ConvertAll(logWeights, logWeight => Math.Exp(logWeight - greatest));
        var total = weights.Sum();
        return [.. guesses.Select((guess, i) => guess with { Weight = weights[i] / total })];
    }
}
