namespace StepStress.Core.Information;

/// <summary>
/// Within a held step ∇ln h = u · level + v · lag + w · spread, where u = −s/σ, v = (1 − s/σ) E₀/E, w = −(sz + 1)/σ, and
/// s is the slope of ln h₀. These are the integrals of u², v², w², uv, uw and vw over the step's failures.
/// </summary>
internal readonly record struct ScoreMoments(double Level, double Lag, double Spread, double LevelLag, double LevelSpread, double LagSpread)
{
    public static ScoreMoments operator +(in ScoreMoments a, in ScoreMoments b) =>
        new(a.Level + b.Level, a.Lag + b.Lag, a.Spread + b.Spread, a.LevelLag + b.LevelLag, a.LevelSpread + b.LevelSpread, a.LagSpread + b.LagSpread);
}
