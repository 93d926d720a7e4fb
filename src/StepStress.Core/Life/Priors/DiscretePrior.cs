namespace StepStress.Core.Life.Priors;

/// <summary>A prior given as a list of lives, which may differ in distribution.</summary>
public sealed class DiscretePrior : Prior
{
    private readonly PriorPoint[] guesses;

    public DiscretePrior(IReadOnlyList<LifeModel> lives, IReadOnlyList<double> weights)
    {
        var total = weights.Sum();
        guesses = [.. lives.Select((life, i) => new PriorPoint(life, weights[i] / total, []))];
    }

    public override PriorPoint[] Nodes(double fineness = 1) => guesses;

    public override PriorPoint[] Sample() => guesses;

    public override PriorPoint[] Extremes() => [];
}
