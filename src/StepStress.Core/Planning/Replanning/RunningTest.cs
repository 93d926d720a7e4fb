using StepStress.Core.Information;
using StepStress.Core.Life;
using StepStress.Core.Life.Priors;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Robust;
using StepStress.Core.Planning.Steps;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Replanning;

/// <summary>A test at one moment: the posterior, and which of the remaining change times are best on average under that.</summary>
internal sealed class RunningTest
{
    /// <summary>Changing now is advised whenever it costs no more efficiency than this.</summary>
    private const double AsGood = 0.005;
    private const int MostFloorRounds = 8;

    /// <summary>Near its best the mean efficiency is flat, so a choice needs a quarter of the guesses that its figure does.</summary>
    public const double ChoosingFineness = 0.5;

    private readonly PlanProblem plan;
    private readonly double now;
    private readonly double[] made;

    /// <param name="plan">With its levels settled, and any withdrawals as shares of the survivors.</param>
    public RunningTest(PlanProblem plan, double now, double[] made, IReadOnlyList<Observation> rows)
    {
        this.plan = plan;
        this.now = now;
        this.made = made;
        SoFar = new(plan.Scenario, made, LastSeen(plan, now, made, rows), rows);
        Posterior = plan.Scenario.Uncertainty!.Prior.Posterior(SoFar.LogLikelihood);
        Scenario = plan.Scenario.Under(MiddleLife()) with { Costs = null, SoFar = SoFar };
    }

    public TestSoFar SoFar { get; }

    public Prior Posterior { get; }

    /// <summary>With the results so far, under a life from the middle of the posterior.</summary>
    public Scenario Scenario { get; }

    private int StepsLeft => plan.Scenario.Levels.Count - made.Length;

    private CriterionName Criterion => plan.Criteria[0];

    private double End => plan.Steps.Schedule.EndTime;

    public Decision Decide(Workers workers)
    {
        if (StepsLeft == 1 || SoFar.Running == 0 || now >= End)
        {
            return new(Advice.Finish, RestWith([.. Enumerable.Repeat(End, StepsLeft - 1)]), made, null);
        }

        var floored = Remaining(plan.Steps.Schedule.MinStepDuration, plan.Steps.Schedule.MinExpectedFailures);
        var timed = Remaining(plan.Steps.Schedule.MinStepDuration, 0);
        var found = BestWithin(floored, workers);
        var keepsFloors = found is not null;
        found ??= BestWithin(timed, workers) ?? BestWithin(Remaining(0, 0), workers);
        if (found is not var (best, robust, problem))
        {
            throw new NoAnswerException(
                "Whenever the stress is changed, the rest of this test cannot give an estimate under any life that fits the results. Check the ranges in uncertainty, or plan a longer test."
            );
        }

        var planned = best.Times.ChangeTimes[made.Length..];
        var atOnce = ChangesAtOnce(planned, problem).Select(times => (Times: times, Efficiency: robust.AverageEfficiency(RestWith(times), Criterion))).ToList();
        var enough = robust.AverageEfficiency(best, Criterion) - AsGood;
        var times = atOnce.Exists(one => one.Efficiency >= enough) ? atOnce.MaxBy(one => one.Efficiency).Times : planned;
        times = Array.ConvertAll(times, time => Math.Max(time, now));
        return new(times[0] <= now * (1 + TimeGrid.Rounding) ? Advice.Change : Advice.Stay, RestWith(times), [.. made, .. times], problem, keepsFloors);
    }

    /// <summary>The test with these changes still to come.</summary>
    public Design RestWith(double[] changeTimes) => plan.Steps.DesignAt(Scenario, Timetable.OfTimes([.. made, .. changeTimes], End))!;

    /// <summary>The failures still to come in each step that is left, averaged over the posterior.</summary>
    public double[] ExpectedFailures(Design rest)
    {
        var expected = new double[StepsLeft];
        foreach (var guess in Posterior.Nodes())
        {
            var course = rest.Under(guess.Life).Evaluate().Course!;
            for (var i = 0; i < expected.Length; i++)
            {
                expected[i] += guess.Weight * Scenario.Units * course.Steps[i].Failing;
            }
        }

        return expected;
    }

    /// <summary>With inspections, nothing is known of the units since the last one.</summary>
    private static double LastSeen(PlanProblem plan, double now, double[] made, IReadOnlyList<Observation> rows)
    {
        if (plan.Scenario.Inspections is not { } inspections || now >= plan.Steps.Schedule.EndTime || inspections.Holds(now))
        {
            return now;
        }

        return rows.Select(row => row.Time).Concat(made).Append(inspections.TimeAt(inspections.IndexFrom(now) - 1)).Max();
    }

    /// <summary>The guess that ages units as the median one does.</summary>
    private LifeModel MiddleLife()
    {
        var nodes = Posterior.Nodes(ChoosingFineness);
        double LogScale(PriorPoint guess) => guess.Life.LogScaleAt(plan.Scenario.Levels.Conditions[SoFar.Step]);
        var median = new WeightedValues(nodes.Select(LogScale), nodes.Select(guess => guess.Weight)).Quantile(0.5);
        return nodes.First(guess => LogScale(guess) == median).Life;
    }

    /// <summary>The choices that are left, with what the running step has already done counted towards its floors.</summary>
    private PlanProblem Remaining(double minDuration, double minFailures)
    {
        var start = made.Length == 0 ? 0 : made[^1];
        double[] failures = [.. Enumerable.Range(0, StepsLeft).Select(i => Math.Max(0, minFailures - (i == 0 ? SoFar.Failures[SoFar.Step] : 0)))];
        var schedule = plan.Steps.Schedule with
        {
            Start = SoFar.Time,
            ChangesMade = made,
            MinStepDuration = minDuration,
            MinExpectedFailures = minFailures,
            FirstDurationFloor = Math.Max(now, start + minDuration) - SoFar.Time,
            FailureFloors = failures,
        };
        return new(Scenario, plan.Steps with { Schedule = schedule }, [Criterion]);
    }

    /// <summary>Null if no choice meets the floors, or gives an estimate.</summary>
    private (Design Best, RobustSearch RobustSearch, PlanProblem Problem)? BestWithin(PlanProblem problem, Workers workers)
    {
        var robust = new RobustSearch(problem, Posterior, [Criterion], workers, ChoosingFineness);
        var wanted = problem.Steps.Schedule.FailureFloors!;
        var floors = wanted;
        for (var round = 0; round < MostFloorRounds; round++)
        {
            if (Search(robust, problem with { Space = problem.Steps with { Schedule = problem.Steps.Schedule with { FailureFloors = floors } } }) is not { } best)
            {
                return null;
            }

            // The search holds the floors under one life. They must hold on average, so it is asked for what is missing.
            var expected = problem.Steps.Schedule.MinExpectedFailures > 0 ? ExpectedFailures(best) : wanted;
            if (wanted.Zip(expected).All(step => step.Second >= step.First))
            {
                return (best, robust, problem);
            }

            var course = best.Evaluate().Course!;
            var margin = 1.002 + (0.01 * round * round);
            floors = [.. floors.Select((floor, i) => expected[i] >= wanted[i] ? floor : course.Units * course.Steps[i].Failing * margin * Math.Min(3, wanted[i] / expected[i]))];
        }

        return null;
    }

    private Design? Search(RobustSearch robust, PlanProblem problem)
    {
        try
        {
            var optimum = robust.Search(problem, Criterion, Aim.Average);

            // A running test must be told something, even where the criterion would go on improving towards one stress alone.
            return (optimum.Best ?? optimum.Limit)?.Design;
        }
        catch (NoAnswerException)
        {
            return null;
        }
    }

    /// <summary>The planned times with the first brought forward to now, alone or with the others; as far as the floors and the grid allow.</summary>
    private IEnumerable<double[]> ChangesAtOnce(double[] planned, PlanProblem problem)
    {
        var schedule = problem.Steps.Schedule;
        var grid = schedule.ChangeGrid(Scenario);
        if (grid?.Holds(now) == false || schedule.DurationFloor(0) > now - SoFar.Time)
        {
            return [];
        }

        double[][] choices = [[now, .. planned[1..]], Array.ConvertAll(planned, time => time - planned[0] + now)];
        bool MeetsFloors(double[] times) => schedule.MinExpectedFailures == 0 || schedule.FailureFloors!.Zip(ExpectedFailures(RestWith(times))).All(step => step.Second >= step.First);
        return choices.Take(grid is null && planned.Length > 1 ? 2 : 1).Where(MeetsFloors);
    }
}
