using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Models;
using StepStress.Core.Planning.Search;

namespace StepStress.Core.Planning;

/// <summary>One level of a constant-stress plan.</summary>
/// <param name="Stress">The stress to set, in the request's unit.</param>
/// <param name="Units">Whole units to put on test, from 0.</param>
/// <param name="EndTime">When to stop, in time from the start; null to run to failure.</param>
/// <param name="ExpectedFailures">Among those units, from 0.</param>
/// <param name="NoFailureProbability">The chance, from 0 to 1, that this level sees no failure.</param>
/// <param name="MeanLife">What the planning values give at this stress, in time.</param>
public sealed record PlannedLevel(double Stress, int Units, double? EndTime, double ExpectedFailures, double NoFailureProbability, double? MeanLife);

/// <summary>A constant-stress plan. The information belongs to the shares; the levels and durations to the whole units.</summary>
public sealed record ConstantPlan(
    double[] Allocations,
    PlanInformation Information,
    PlannedLevel[] Levels,
    double ExpectedDuration,
    double ExpectedSequentialDuration
);

/// <summary>Levels held at constant stress until their end times, ready to judge any allocation.</summary>
internal sealed class ConstantTest
{
    private readonly Scenario scenario;
    private readonly double[] endTimes;
    private readonly PlanningModel model;

    public ConstantTest(Scenario scenario, double[] endTimes)
    {
        (this.scenario, this.endTimes, model) = (scenario, endTimes, PlanningModel.Of(scenario.Life, conditional: false));

        // A constant-stress level is a step-stress test that skips all the other steps.
        var test = new StepTest(new(scenario, Withdrawals.None));
        LevelInformation = new Symmetric[endTimes.Length];
        for (var i = 0; i < endTimes.Length; i++)
        {
            var durations = new double[endTimes.Length];
            durations[i] = endTimes[i];
            test.Follow(durations);
            LevelInformation[i] = model.Information(test);
        }
    }

    public Symmetric[] LevelInformation { get; }

    public Criterion CriterionOf(CriterionName name) => Criterion.Of(name, model, scenario);

    public double Loss(Criterion criterion, ReadOnlySpan<double> shares) => criterion.Loss(new(AllocationSpace.Mix(LevelInformation, shares)));

    public ConstantPlan Describe(double[] shares, int[] units, CriterionName? criterion, List<Warning> warnings)
    {
        var life = scenario.Life;
        var levels = new PlannedLevel[units.Length];
        for (var i = 0; i < levels.Length; i++)
        {
            var hazard = life.Law.CumulativeHazard(endTimes[i] / life.Scales[i]);
            var none = units[i] == 0 ? 1 : Math.Exp(-units[i] * hazard);
            levels[i] = new(
                life.Stress.Levels[i],
                units[i],
                Stable.Finite(endTimes[i]),
                units[i] * Stable.Chance(hazard),
                none,
                Stable.Finite(life.Law.MeanLife(life.LogScales[i]))
            );
        }

        var information = PlanInformation.Of(
            scenario,
            model,
            Criterion.AllFor(model, scenario, simple: false),
            new(AllocationSpace.Mix(LevelInformation, shares))
        );
        PlanWarnings.Add(
            warnings,
            information,
            Array.ConvertAll(levels, level => (level.Stress, level.Units == 0 ? double.NaN : level.ExpectedFailures)),
            criterion
        );
        return new(shares, information, levels, Duration.SideBySide(life, units, endTimes), Duration.InSequence(life, units, endTimes));
    }
}
