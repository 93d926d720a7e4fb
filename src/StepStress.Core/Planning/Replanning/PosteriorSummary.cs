using StepStress.Core.Information;
using StepStress.Core.Life;
using StepStress.Core.Life.Priors;

namespace StepStress.Core.Planning.Replanning;

/// <summary>What the prior and the results so far say together.</summary>
/// <param name="Spread">Of the shape or σ; null unless every life has the same family.</param>
public sealed record PosteriorSummary(Quantiles[] Slopes, Quantiles? Spread, Quantiles LifeAtUse)
{
    public static PosteriorSummary Of(Prior posterior, Scenario scenario)
    {
        var sample = posterior.Sample();
        Quantiles QuantilesOf(Func<LifeModel, double> quantity) => Quantiles.Of(sample, quantity, scenario.Confidence);

        var family = scenario.Life.Law.Family;
        var isOneFamily = Array.TrueForAll(sample, point => ReferenceEquals(point.Life.Law.Family, family));
        return new(
            [
                .. Enumerable
                    .Range(0, scenario.Life.Stress.TermCount)
                    .Select(j => QuantilesOf(life => life.Line.Slopes[j])),
            ],
            family.Spread is { } spread && isOneFamily ? QuantilesOf(life => spread.Convert(life.Law.Sigma)) : null,
            QuantilesOf(life => scenario.Under(life).LifeAtUse)
        );
    }
}
