using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Planning.Search;

/// <summary>How closely to search, when to stop, and what has been spent. For one thread at a time.</summary>
/// <param name="roughStep">If given, lines are scanned in these steps of log time, and the loss is found only to about 1e-4.</param>
/// <param name="margin">How much further than the design's own life calls for to scan, in log time.</param>
public sealed class SearchContext(double? roughStep = null, double margin = 0, CancellationToken cancellation = default)
{
    public bool IsRough => roughStep is not null;

    public double Margin => margin;

    public CancellationToken Cancellation => cancellation;

    /// <summary>About how many seconds the searches have taken, from counts and not from a clock.</summary>
    public double Seconds { get; private set; }

    /// <summary>For the best plan under one sure life, where only its loss matters.</summary>
    public static SearchContext RoughFor(LifeModel life, CancellationToken cancellation) => new(Math.Min(1.2, 3 * life.Law.Sigma), 0, cancellation);

    public double StepOr(double fine) => roughStep ?? fine;

    /// <summary>To which a valley of a line is refined; null for as far as the arithmetic goes.</summary>
    public double? Tolerance => 0.02 * roughStep;

    public void Spend(double seconds)
    {
        cancellation.ThrowIfCancellationRequested();
        WorkMeter.Checkpoint();
        Seconds += seconds;
    }

    internal Objective[] Bind(Appraiser lead, IReadOnlyList<Goal> goals)
    {
        var objectives = new Objective[goals.Count];
        for (var c = 0; c < objectives.Length; c++)
        {
            objectives[c] = new(lead, goals[c]);
            Spend(lead.SetupSeconds * objectives[c].Criteria.Length);
        }

        return objectives;
    }
}
