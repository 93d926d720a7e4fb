using StepStress.Core.Life;
using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Core.Information;

/// <summary>Follows the units of one arm through held steps. A search reuses one instance for every plan that it tries.</summary>
public sealed class StepCourse
{
    private const int MostSteps = 20;

    private readonly StepFigures[] steps;
    private readonly Withdrawals withdrawals = Withdrawals.None;
    private readonly bool conditional;

    /// <summary>In large samples a test that ends at failure r of n ends when the share r/n has failed.</summary>
    private readonly double stopShare;
    private int next;
    private double exposure;
    private double hazard;
    private double kept;
    private double failed;

    /// <summary>Through the scenario's levels in turn, from the origin's step.</summary>
    /// <param name="stop">The failure that ends the test, if any.</param>
    public StepCourse(Scenario scenario, CourseOrigin origin, Withdrawals withdrawals, int? stop)
        : this(scenario, scenario.Levels.Conditions[origin.Step..], origin, stop)
    {
        var gradients = scenario.Levels.Gradients;
        Gradients = origin.Step == 0 ? gradients : gradients[origin.Step..];
        this.withdrawals = withdrawals;
        conditional = scenario.Conditional;
    }

    private StepCourse(Scenario scenario, Condition[] levels, CourseOrigin origin, int? stop)
    {
        Law = scenario.Life.Law;
        Units = scenario.Units;
        Origin = origin;
        Levels = levels;
        stopShare = stop < Units ? (double)stop / Units : double.PositiveInfinity;
        steps = new StepFigures[levels.Length];
        Scales = new double[levels.Length];
        for (var i = 0; i < levels.Length; i++)
        {
            Scales[i] = Math.Exp(scenario.Life.LogScaleAt(levels[i]));
        }
    }

    public LifeLaw Law { get; }

    public int Units { get; }

    public CourseOrigin Origin { get; }

    public Condition[] Levels { get; }

    /// <summary>θ in each step.</summary>
    public double[] Scales { get; }

    /// <summary>∇ln θ in each step.</summary>
    public SmallVector[] Gradients { get; private init; } = [];

    public ReadOnlySpan<StepFigures> Steps => steps;

    /// <summary>The chance that a unit is on test after the steps taken so far.</summary>
    public double OnTest { get; private set; }

    /// <summary>The outcome of a two-step test, once both steps are taken.</summary>
    public TwoSteps AsTwoSteps => new(steps[0].AddedHazard, steps[1].AddedHazard, Units);

    /// <summary>The course of a batch on a few held stresses; null for any other profile.</summary>
    public static StepCourse? Along(Scenario scenario, Arm batch)
    {
        var profile = batch.Profile;
        var count = profile.Segments.Length;
        var withdrawals = batch.Withdrawals;
        if (profile.Repeats || count > MostSteps || (withdrawals.Length > 0 && withdrawals.Length != count - 1))
        {
            return null;
        }

        var levels = new Condition[count];
        var gradients = new SmallVector[count];
        for (var i = 0; i < count; i++)
        {
            levels[i] = scenario.Levels.At(profile.Segments[i].Stresses);
            gradients[i] = scenario.Levels.GradientAt(levels[i].Terms);
            var withdrawsMidStep = i < withdrawals.Length && withdrawals[i].Time != profile.EndOf(i);
            if (profile.Segments[i].IsRamp || levels[i].IsAtRest || withdrawsMidStep)
            {
                return null;
            }
        }

        var course = new StepCourse(scenario, levels, CourseOrigin.Fresh, stop: null) { Gradients = gradients };
        course.Start();
        for (var i = 0; i < count; i++)
        {
            var isWhole = profile.EndOf(i) <= batch.EndTime;
            var duration = isWhole ? profile.Segments[i].Duration : Math.Max(0, batch.EndTime - profile.StartOf(i));
            course.Advance(duration, i < withdrawals.Length ? withdrawals[i].Share : 0);
        }

        return course;
    }

    /// <summary>Takes the next step. False if its withdrawal would need every survivor, or more.</summary>
    /// <param name="withdrawShare">Of the survivors; by default as the design says.</param>
    public bool Advance(double planned, double? withdrawShare = null)
    {
        var duration = planned;
        var further = duration / Scales[next];
        var added = Law.AddedHazard(exposure, hazard, further);
        var (chance, survival) = Stable.ChanceAndSurvival(added);
        var surviving = OnTest * survival;
        var stops = OnTest * chance > stopShare - failed;
        if (stops)
        {
            chance = Math.Max(0, stopShare - failed) / OnTest;
            added = Stable.Hazard(chance);
            further = ExposureToAdd(added);
            duration = further * Scales[next];
            surviving = OnTest * (1 - chance);
        }

        var share = withdrawShare ?? ShareOfSurvivors(surviving);
        steps[next++] = new(planned, duration, exposure, hazard, added, kept, OnTest, OnTest * chance, share);
        failed = stops ? stopShare : failed + (OnTest * chance);
        exposure += further;
        hazard += added;
        kept *= 1 - share;
        OnTest = surviving * (1 - share);
        return share < 1;
    }

    /// <summary>How long the next step must last to expect this many failures; +∞ if too few units are left.</summary>
    public double TimeToExpect(double failures)
    {
        if (failures <= 0)
        {
            return 0;
        }

        var chance = failures / (Units * OnTest);
        return chance < 1 ? Scales[next] * ExposureToAdd(Stable.Hazard(chance)) : double.PositiveInfinity;
    }

    /// <summary>The failures to expect if the next step lasts so long.</summary>
    public double FailuresWithin(double duration) => Units * OnTest * Stable.Chance(Law.AddedHazard(exposure, hazard, duration / Scales[next]));

    internal void Start()
    {
        next = 0;
        exposure = Origin.Exposure;
        hazard = Origin.Hazard;
        kept = 1;
        failed = 0;
        OnTest = Origin.OnTest;
    }

    private double ExposureToAdd(double added) =>
        Law.Family.HasConstantHazard || added == 0 ? added : Math.Max(0, Law.ExposureAt(hazard + added) - exposure);

    private double ShareOfSurvivors(double surviving)
    {
        var change = Origin.Step + next;
        var share = change < withdrawals.Shares.Length ? withdrawals.Shares[change] : 0;
        if (share == 0 || !withdrawals.OfInitialUnits)
        {
            return share;
        }

        // Han and Balakrishnan, section 6: the expected number withdrawn is what was asked for.
        return share * (conditional ? Stable.AtLeastOneOverChance(surviving, Units) : 1 / surviving);
    }
}
