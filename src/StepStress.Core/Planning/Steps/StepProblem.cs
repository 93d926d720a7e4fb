using StepStress.Core.Information;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning.Steps;

/// <summary>The step-stress plans that a request allows.</summary>
public sealed record StepProblem(StepDesign Design, Schedule Schedule, IReadOnlyList<CriterionName> Criteria, double? TargetBoundsRatio = null)
    : PlanProblem(Criteria, TargetBoundsRatio)
{
    /// <summary>If given, the first level is free between the scenario's first and last.</summary>
    public StepLevelPlan? Levels { get; init; }

    public override Scenario Scenario => Design.Scenario;

    public override double EndTime => Schedule.EndTime;

    protected override int? ChosenLevels =>
        Levels switch
        {
            StepLevelPlan.TwoLevel => 2,
            StepLevelPlan.EvenlySpaced => Scenario.Levels.Count,
            _ => null,
        };

    protected override bool IsGridded => base.IsGridded || Schedule.ChangeEvery is not null;

    public override StepProblem With(Scenario scenario) => this with { Design = Design with { Scenario = scenario } };

    /// <summary>A running test follows one plan, so advice uses only the first criterion.</summary>
    public StepProblem ForFirstCriterion() => this with { Criteria = [Criteria[0]] };

    internal override bool DependsOnUnits(CriterionName criterion) =>
        Design.Scenario.Conditional || criterion == CriterionName.P || Schedule.MinExpectedFailures > 0 || Design.StopAfterFailures is not null;

    internal override StepProblem WithoutFailureFloor() => this with { Schedule = Schedule with { MinExpectedFailures = 0, FailureFloors = null } };

    /// <summary>A test that failures end is lengthened by letting all fail.</summary>
    internal override StepProblem EndingBy(double endTime, bool stretch = false) =>
        this with
        {
            Design = Design with { StopAfterFailures = null },
            Schedule = Schedule with { EndTime = Scenario.Life.Law.Family.WholeCycles ? Math.Floor(endTime) : endTime },
        };

    protected override PlanProblem WithFixedLevels(Scenario scenario) => With(scenario) with { Levels = null };

    protected override Optimum[] SearchPlans(IReadOnlyList<Goal> goals, SearchContext context)
    {
        var trials = new StepTrials(Design, Schedule, goals, context);
        if (Schedule.Kind == ScheduleKind.EqualSteps)
        {
            var equal = new EqualStepSpace(trials);
            return Schedule.ChangeEvery is { } spacing ? equal.SearchMultiplesOf(spacing) : equal.Search();
        }

        if (trials.Grid is not { } grid)
        {
            return FreeSpace(trials).Search();
        }

        if (Schedule.Kind == ScheduleKind.FixedEnd && trials.Steps == 2)
        {
            return new OneChangeGridSpace(trials, grid).Search();
        }

        var watched = Design with { Scenario = Scenario with { Inspections = null } };
        return new GridSearch(trials, grid).Search(() => FreeSpace(new(watched, Schedule, goals, context)).Search());
    }

    private StepSpace FreeSpace(StepTrials trials)
    {
        if (Schedule.Kind == ScheduleKind.FixedEnd)
        {
            return new FixedEndSpace(trials);
        }

        return Design.StopAfterFailures < Scenario.Units ? new UntilFailuresSpace(trials) : new RunToFailureSpace(trials);
    }
}
