using StepStress.Core.Information;
using StepStress.Core.Life;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning;

/// <summary>
/// The plans that a request allows, and the criteria to judge them by. A search has up to three layers: the units and
/// the end that a budget buys, the lowest level, and then the times or shares, which each kind of test chooses its own way.
/// </summary>
/// <param name="TargetBoundsRatio">If given, each plan gets the fewest units that reach it, whatever the scenario's units.</param>
public abstract record PlanProblem(IReadOnlyList<CriterionName> Criteria, double? TargetBoundsRatio)
{
    public abstract Scenario Scenario { get; }

    /// <summary>The latest that the test may end; +∞ if there is no limit.</summary>
    public abstract double EndTime { get; }

    /// <summary>If the lowest level is free: how many levels the plan has, evenly spaced on the transformed scale.</summary>
    protected virtual int? ChosenLevels => null;

    /// <summary>True if the times lie on a grid.</summary>
    protected virtual bool IsGridded => Scenario.Inspections is not null;

    public abstract PlanProblem With(Scenario scenario);

    public PlanProblem Under(LifeModel life) => With(Scenario.Under(life));

    public PlanProblem WithUnits(int units) => units == Scenario.Units ? this : With(Scenario with { Units = units });

    /// <exception cref="NoAnswerException">No plan meets the floors or the budget.</exception>
    public Optimum[] Search(IReadOnlyList<Goal> goals, SearchContext context) =>
        Scenario.Costs is { Budget: not null } costs
            ? [.. goals.Select(goal => SpendBudget(costs, goal, context))]
            : SearchWithUnits(goals, context);

    /// <summary>The same, but without the floor on failures if no plan meets it, since some plan is still the best.</summary>
    internal Optimum[] SearchOrHopeless(IReadOnlyList<Goal> goals, SearchContext context)
    {
        try
        {
            return Search(goals, context);
        }
        catch (NoAnswerException)
        {
            var relaxed = WithoutFailureFloor();
            return relaxed == this ? [.. goals.Select(_ => Optimum.Hopeless)] : relaxed.SearchOrHopeless(goals, context);
        }
    }

    /// <summary>The same with the outer layers settled somehow, to learn what an inner search costs.</summary>
    internal PlanProblem WithoutOuterChoices()
    {
        var scenario = ChosenLevels is { } count ? AtPosition(0.3, count) : Scenario;
        return WithFixedLevels(scenario with { Costs = null });
    }

    /// <summary>False if more time would also mean a higher stress.</summary>
    internal virtual bool CanRunLonger => true;

    /// <summary>True if the best times or shares for this criterion change with the units.</summary>
    internal virtual bool DependsOnUnits(CriterionName criterion) => false;

    /// <summary>The same without the floors that rest on the guessed life.</summary>
    internal virtual PlanProblem WithoutFailureFloor() => this;

    /// <summary>The same with another latest end; with <paramref name="stretch"/>, earlier ends move in proportion.</summary>
    internal abstract PlanProblem EndingBy(double endTime, bool stretch = false);

    /// <summary>The same with a scenario whose levels are to be used as they are.</summary>
    protected virtual PlanProblem WithFixedLevels(Scenario scenario) => With(scenario);

    /// <summary>The innermost layer.</summary>
    protected abstract Optimum[] SearchPlans(IReadOnlyList<Goal> goals, SearchContext context);

    private Optimum[] SearchWithUnits(IReadOnlyList<Goal> goals, SearchContext context) =>
        ChosenLevels is { } count ? [.. goals.Select(goal => ChooseLevels(count, goal, context))] : SearchPlans(goals, context);

    /// <summary>Scans the lowest stress from the first level (position 0) towards the last (1).</summary>
    private Optimum ChooseLevels(int count, Goal goal, SearchContext context)
    {
        var points = context.IsRough ? 10 : 40;
        double[] nearTheTop = context.IsRough ? [0.97, 0.9999] : [0.99, 0.997, 0.999, 0.9999];
        double[] grid = [.. Enumerable.Range(0, points).Select(i => (double)i / points), .. nearTheTop];
        var choice = new OuterChoice(position => WithFixedLevels(AtPosition(position, count)).SearchPlans([goal], context)[0], whole: false, context);
        return choice.Among(grid, IsGridded, endIsSingular: !Scenario.Levels.SlopesAreKnown);
    }

    private Scenario AtPosition(double position, int count)
    {
        var first = Scenario.Levels.Conditions[0];
        var last = Scenario.Levels.Conditions[^1];
        var stress = Scenario.Life.Stress;
        var levels = new Condition[count];
        for (var i = 0; i < count - 1; i++)
        {
            var at = position + ((1 - position) * i / (count - 1));
            levels[i] = stress.At(stress.Scales[0].Between(first.Stresses[0], last.Stresses[0], at));
        }

        levels[^1] = last;
        return Scenario.At(levels);
    }

    /// <summary>Each unit bought shortens the test that the rest of the budget pays for.</summary>
    private Optimum SpendBudget(Costs costs, Goal goal, SearchContext context)
    {
        var budget = costs.Budget!.Value;
        var affordable = budget / costs.PerUnit;
        var most = Math.Min(Scenario.MostUnits, costs.PerTime > 0 ? Math.Ceiling(affordable * (1 - 1e-12)) - 1 : Math.Floor(affordable * (1 + 1e-12)));
        if (most < 2)
        {
            throw new NoAnswerException($"A budget of {budget:G6} does not pay for two units and their time on test. Raise budget.");
        }

        var fewest = Math.Clamp(Math.Floor((budget - costs.Of(0, EndTime)) / costs.PerUnit), 2, most);
        var points = context.IsRough ? 6 : 16;
        double[] grid = [.. Enumerable.Range(0, points + 1).Select(i => Math.Round(fewest + ((most - fewest) * i / points))).Distinct()];
        Optimum SearchAt(double units) =>
            WithUnits((int)units).EndingBy(Math.Min(EndTime, costs.TimeLeftBy((int)units))).SearchWithUnits([goal], context)[0];
        return new OuterChoice(SearchAt, whole: true, context).Among(grid, IsGridded, endIsSingular: false);
    }
}
