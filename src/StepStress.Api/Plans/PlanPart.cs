using StepStress.Api.Plans.Constant;
using StepStress.Api.Plans.Profiles;
using StepStress.Api.Plans.Steps;
using StepStress.Api.Rendering;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Plans;

/// <summary>
/// A step, level or profile that a test really runs, with its times and stresses as they are to be set.
/// </summary>
/// <param name="End">Null if failures end it.</param>
internal sealed record PlanPart(double? End, double ExpectedFailures, double? NoFailureProbability = null)
{
    /// <summary>Rounding the time of a change may alter the length of a step by this share.</summary>
    private const double StepTolerance = 0.01;

    /// <summary>Null on a profile.</summary>
    public double[]? Stresses { get; init; }

    public string? Profile { get; init; }

    /// <summary>Of a step. Levels and profiles start with the test.</summary>
    public double? Start { get; init; }

    /// <summary>Of a level or a profile. All units go through the steps together.</summary>
    public int? Units { get; init; }

    /// <summary>The units to take off test as a step starts, in words.</summary>
    public string? Withdrawal { get; init; }

    public static PlanPart[] Of(PlanAnswer plan, ScenarioRequest request) =>
        plan switch
        {
            StepPlanAnswer { Steps: { } steps } => OfSteps(steps, request),
            ConstantPlanAnswer { Levels: { } levels } =>
            [
                .. levels.Where(level => level.Units > 0).Select(level => OfLevel(level, request.Setup)),
            ],
            ProfilePlanAnswer given => Array.ConvertAll(given.Profiles, OfProfile),
            _ => [],
        };

    /// <summary>Rounds a change to four digits, or to more where a short step beside it needs them.</summary>
    public static double Rounded(double time, IEnumerable<double> allChanges)
    {
        var nearest = allChanges
            .Select(other => Math.Abs(other - time))
            .Where(gap => gap > 0)
            .DefaultIfEmpty(time)
            .Min();
        var shown = Labels.Shown(time);
        for (var digits = 5; digits <= 8 && Math.Abs(shown - time) > StepTolerance * nearest; digits++)
        {
            shown = Labels.ToDigits(time, digits);
        }

        return shown;
    }

    /// <summary>"10% of the survivors", for the withdrawals that fall at one time; null if there are none.</summary>
    public static string? ShareWithdrawn(IEnumerable<double> shares) =>
        1 - shares.Aggregate(1.0, (staying, share) => staying * (1 - share)) is > 0 and var withdrawn
            ? $"{Labels.Percent(withdrawn)} of the survivors"
            : null;

    /// <summary>
    /// A stress that the search chose is rounded to one that a chamber can be set to: a power of ten, of which the
    /// range of the test holds 25 or more. One that the caller gave stays as it is.
    /// </summary>
    public static double[] Settable(double[] stresses, StressSetup setup) =>
        [.. stresses.Zip(setup.All, (value, stress) => Settable(value, stress.Levels ?? [value]))];

    private static double Settable(double value, double[] given)
    {
        var nearest = given.MinBy(level => Math.Abs(level - value));
        var range = given.Max() - given.Min();
        if (Math.Abs(nearest - value) <= 1e-6 * range || range == 0)
        {
            return nearest;
        }

        var resolution = Math.Pow(10, Math.Floor(Math.Log10(range / 25)));
        return Math.Min(Labels.Tidy(resolution * Math.Round(value / resolution)), given.Max());
    }

    private static PlanPart OfLevel(PlannedLevel level, StressSetup setup) =>
        new(level.EndTime is { } end ? Labels.Shown(end) : null, level.ExpectedFailures, level.NoFailureProbability)
        {
            Stresses = Settable(level.Stresses!, setup),
            Units = level.Units,
        };

    private static PlanPart OfProfile(PlannedProfile profile) =>
        new(profile.EndTime, profile.ExpectedFailures, profile.NoFailureProbability)
        {
            Profile = profile.Name ?? "",
            Units = profile.Units,
        };

    private static PlanPart[] OfSteps(PlannedStep[] steps, ScenarioRequest request)
    {
        double[] times = [0, .. steps.Select(step => step.End).OfType<double>()];
        var isByCount = request is StepScenarioRequest { Withdrawals.OfInitialUnits: not null };
        PlanPart Part(PlannedStep step)
        {
            // A step of no length may still have a withdrawal, which then falls together with its neighbour's.
            var ended = Array.FindAll(steps, other => other.End == step.Start);
            var count = (long)Math.Round(ended.Sum(other => other.ExpectedWithdrawals));
            var share = ShareWithdrawn(ended.Select(other => other.WithdrawShare));
            return new(
                step.End is { } end ? Rounded(end, times) : null,
                step.ExpectedFailures,
                step.NoFailureProbability
            )
            {
                Stresses = Settable(step.Stresses!, request.Setup),
                Start = Rounded(step.Start, times),
                Withdrawal = isByCount && count > 0 ? Labels.Count(count, "unit") : share,
            };
        }

        return [.. steps.Where(step => step.Duration != 0).Select(Part)];
    }
}
