using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Models;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning;

/// <summary>One step-stress design, ready to judge any times and to search for the best. For one thread at a time.</summary>
public sealed class StepEvaluator(StepDesign design)
{
    private readonly PlanningModel model = PlanningModel.Of(design.Scenario.Life, design.Conditional);
    private StepTest? test;
    private List<Criterion>? applicable;

    /// <summary>About how many seconds the last search would take for one of its criteria, from a count and not from a clock.</summary>
    public double Effort { get; private set; }

    private StepTest Test => test ??= new(design);

    public Criterion CriterionOf(CriterionName name) => Criterion.Of(name, model, design.Scenario);

    /// <summary>+∞ if the withdrawals cannot be made.</summary>
    public double Loss(Criterion criterion, double[] durations) =>
        Test.Follow(durations) ? criterion.Loss(new(model.Information(Test), Test)) : double.PositiveInfinity;

    /// <summary>The share of the survivors to withdraw at each change; null if there would be too few.</summary>
    public double[]? WithdrawShares(double[] durations) =>
        Test.Follow(durations) ? [.. Test.Steps[..^1].ToArray().Select(step => step.WithdrawShare)] : null;

    /// <exception cref="NoAnswerException">No plan meets the floors.</exception>
    public Optimum[] Search(Schedule schedule, IReadOnlyList<Criterion> criteria, CancellationToken cancellation = default)
    {
        var space = StepSpace.Of(design, schedule, model, cancellation);
        var optima = space.Search(criteria);

        // Free steps meet a floor on failures by finding a root, and then none of them is empty.
        var floored = schedule.MinExpectedFailures > 0 && schedule.Kind != ScheduleKind.EqualSteps;
        var inUse = floored || schedule.Kind == ScheduleKind.EqualSteps || schedule.MinStepDuration > 0 ? design.Steps : Math.Min(design.Steps, 4);
        Effort = 3e-6 + (space.EvaluationsPerCriterion * ((inUse * model.SecondsPerStep) + (design.Steps * (floored ? 1e-6 : 2e-8))));
        return optima;
    }

    /// <exception cref="NoAnswerException">The withdrawals cannot be made.</exception>
    public StepPlan Describe(Timetable times)
    {
        if (!Test.Follow(times.Durations))
        {
            throw new NoAnswerException(
                "At these change times too few units are expected to survive for withdrawals.ofInitialUnits. Change the stress earlier, or withdraw fewer."
            );
        }

        applicable ??= Criterion.AllFor(model, design.Scenario, design.IsSimple);
        var information = PlanInformation.Of(design.Scenario, model, applicable, new(model.Information(Test), Test));
        NonExistence? nonExistence = null;
        if (design.IsSimple)
        {
            var two = Test.AsTwoSteps;
            nonExistence = new(
                Math.Exp(two.LogNoneInFirst),
                Math.Exp(two.LogNoneInSecond),
                Math.Exp(two.LogNoneInBoth),
                information.Criteria[CriterionName.P]!.Value
            );
        }

        var lastStep = model is ConditionalExponentialModel ? ConditionalExponentialModel.LastStepProbability(Test) : (double?)null;
        return new(times, information, StepPlan.StepsOf(Test, times), Duration.OfSteps(Test), nonExistence, lastStep);
    }
}
