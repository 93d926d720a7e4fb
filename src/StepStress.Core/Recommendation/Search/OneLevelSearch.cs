using StepStress.Core.Life;
using StepStress.Core.Life.Priors;
using StepStress.Core.Numerics;

namespace StepStress.Core.Recommendation.Search;

/// <summary>
/// The best single level when the slopes are taken as the middle of their ranges. A hotter level gives more failures,
/// but carries any error in those slopes further.
/// </summary>
internal sealed class OneLevelSearch
{
    /// <summary>A standard error of the log life beyond which one test is as useless as another.</summary>
    private const double Useless = 20;

    private readonly RecommendationProblem problem;
    private readonly PriorPoint[] lives;
    private readonly SmallVector slopes;

    public OneLevelSearch(RecommendationProblem asked, PriorPoint[] lives)
    {
        this.lives = lives;
        var scenario = asked.Scenario;
        var guess = scenario.Life;
        var nodes = scenario.Levels.SlopesAreKnown ? [new(guess, 1, [])] : asked.Prior.Nodes();
        slopes = nodes.Aggregate(default(SmallVector), (sum, node) => sum + (node.Weight * node.Life.Line.Slopes));
        HasSlopeRange = Array.Exists(nodes, node => (node.Life.Line.Slopes - slopes).MaxNorm > 1e-9 * slopes.MaxNorm);
        var assumed = scenario with
        {
            Life = WithAssumedSlopes(guess, scenario.Levels.Conditions[^1]),
            Levels = new(guess.Stress, scenario.Levels.Conditions, slopesAreKnown: true),
        };
        problem = asked with { Scenario = assumed, CheckLine = false };
    }

    public bool HasSlopeRange { get; }

    /// <summary>Null if no level meets the floor.</summary>
    public Finalist? Best()
    {
        var setting = Setting.BeforeTheTest(problem);
        var loss = new LayoutLoss(setting, lives);
        Layout At(int notch) =>
            new(
                [
                    [new(setting.End, setting.Box.Settable(setting.Box.OnDiagonal(notch / 40.0)))],
                ],
                [new(0, 0, 0, 1)]
            );
        double MeanError(Layout layout)
        {
            var (variances, lost) = loss.UnderEachLife(layout);
            var fromSlopes = SlopeVariance(layout.Chambers[0][0].Stresses);
            var errors = variances.Zip(lost, (variance, chance) =>
                Math.Sqrt((variance / problem.Scenario.Units) + fromSlopes) + (2 * chance)
            );
            return lives.Zip(errors, (point, error) => point.Weight * Math.Min(Useless, error)).Sum();
        }

        // Between equals the milder level is the better, since it extrapolates less.
        var allowed = Enumerable
            .Range(0, 41)
            .Select(At)
            .Where(loss.MeetsFloor)
            .Select(one => (Layout: one, Error: MeanError(one)))
            .ToList();
        if (allowed.Count == 0)
        {
            return null;
        }

        var least = allowed.Min(one => one.Error);
        var best = allowed.First(one => one.Error <= 1.002 * least).Layout;
        var inspected = problem.InspectionsToChoose is null ? problem : ReadOutChoice.For(best, problem, lives)!;
        return new(best, Setting.BeforeTheTest(inspected));
    }

    /// <summary>
    /// The mean square of the error that the assumed slopes put into the log life in use, from one level.
    /// </summary>
    public double SlopeVariance(double[] stresses)
    {
        var scenario = problem.Scenario;
        var level = scenario.Life.Stress.At(stresses);
        double ErrorUnder(LifeModel life) =>
            Math.Log(scenario.Under(WithAssumedSlopes(life, level)).LifeAtUse / scenario.Under(life).LifeAtUse);

        return lives.Sum(point => point.Weight * Math.Pow(ErrorUnder(point.Life), 2));
    }

    private LifeModel WithAssumedSlopes(LifeModel life, Condition through) =>
        life with
        {
            Line = LifeLine.Through(Link.LogLife, through, life.Line.LogScaleAt(through), slopes),
        };
}
