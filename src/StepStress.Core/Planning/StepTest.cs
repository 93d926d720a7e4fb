using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Planning;

/// <summary>What one unit can expect of one step.</summary>
/// <param name="Exposure">At the start of the step.</param>
/// <param name="Hazard">The cumulative hazard at the start.</param>
/// <param name="Kept">The chance G of not having been withdrawn, were the unit to live.</param>
/// <param name="OnTest">The chance of being on test at the start.</param>
/// <param name="Failing">The chance of failing in this step: the papers' Aᵢ.</param>
/// <param name="WithdrawShare">Of the survivors, at the end of the step.</param>
public readonly record struct StepCourse(
    double Duration,
    double Exposure,
    double Hazard,
    double AddedHazard,
    double Kept,
    double OnTest,
    double Failing,
    double WithdrawShare
);

/// <summary>Follows the units through the steps. A search reuses one instance for every plan that it tries.</summary>
public sealed class StepTest(StepDesign design)
{
    private readonly StepCourse[] steps = new StepCourse[design.Steps];
    private readonly LifeLaw law = design.Scenario.Life.Law;
    private readonly double[] scales = design.Scenario.Life.Scales;
    private readonly double[] shares = design.Withdrawals.Shares;
    private int next;
    private double exposure,
        hazard,
        kept,
        onTest;

    public StepDesign Design => design;

    public ReadOnlySpan<StepCourse> Steps => steps;

    /// <summary>The chance that a unit is on test after the steps taken so far.</summary>
    public double OnTest => onTest;

    /// <summary>The outcome of a two-step test, once both steps are taken.</summary>
    public TwoSteps AsTwoSteps => new(steps[0].AddedHazard, steps[1].AddedHazard, design.Scenario.Units);

    /// <summary>Takes all the steps. False if a withdrawal would need every survivor, or more.</summary>
    public bool Follow(ReadOnlySpan<double> durations)
    {
        Start();
        foreach (var duration in durations)
        {
            if (!Advance(duration))
            {
                return false;
            }
        }

        return true;
    }

    public void Start() => (next, exposure, hazard, kept, onTest) = (0, 0, 0, 1, 1);

    /// <summary>Takes the next step. False as for <see cref="Follow"/>.</summary>
    public bool Advance(double duration)
    {
        var further = duration / scales[next];
        var added = law.AddedHazard(exposure, hazard, further);
        var (chance, survival) = Stable.ChanceAndSurvival(added);
        var surviving = onTest * survival;
        var share = next < shares.Length ? shares[next] : 0;
        if (share > 0 && design.Withdrawals.OfInitialUnits)
        {
            // Han and Balakrishnan, section 6: the expected number withdrawn is what was asked for.
            share *= design.Conditional ? Stable.AtLeastOneOverChance(surviving, design.Scenario.Units) : 1 / surviving;
        }

        steps[next++] = new(duration, exposure, hazard, added, kept, onTest, onTest * chance, share);
        (exposure, hazard, kept, onTest) = (exposure + further, hazard + added, kept * (1 - share), surviving * (1 - share));
        return share < 1;
    }

    /// <summary>How long the next step must last to expect this many failures; +∞ if too few units are left.</summary>
    public double TimeToExpect(double failures)
    {
        var chance = failures / (design.Scenario.Units * onTest);
        return failures == 0 ? 0
            : chance >= 1 ? double.PositiveInfinity
            : scales[next] * (law.Family.HasConstantHazard ? Stable.Hazard(chance) : law.ExposureAt(hazard + Stable.Hazard(chance)) - exposure);
    }
}
