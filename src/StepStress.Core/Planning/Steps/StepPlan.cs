using StepStress.Core.Life;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Information;
using StepStress.Core.Planning.Outlook;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Steps;

/// <summary>A step-stress plan with its figures.</summary>
public sealed record StepPlan(
    Scenario Scenario,
    Protocol Protocol,
    PlanInformation Information,
    double ExpectedDuration,
    Timetable Times,
    StepOutlook[] Steps
) : Plan(Scenario, Protocol, Information, ExpectedDuration)
{
    /// <summary>For two steps without withdrawals.</summary>
    public NonExistence? NonExistence { get; init; }

    /// <summary>Where the information supposes that the last step is reached: the chance of that.</summary>
    public double? LastStepProbability { get; init; }

    public OtherOptimum[]? OtherOptima { get; set; }

    public double? ValueOverUnconditional { get; set; }

    public override double ExpectedFailures => Steps.Sum(step => step.ExpectedFailures);

    /// <summary>The same levels, withdrawals and end, with other change times.</summary>
    internal Protocol ProtocolWith(double[] changeTimes) => ProtocolOf(Scenario, Timetable.OfTimes(changeTimes, Times.EndTime), Steps, Protocol.StopAfterFailures);

    /// <summary>Of the times that the appraiser has taken.</summary>
    internal static StepPlan Of(StepAppraiser appraiser, Timetable times)
    {
        var design = (StepDesign)appraiser.Design;
        var course = appraiser.Course;
        var information = appraiser.Describe();
        var steps = new StepOutlook[design.Steps];
        for (var i = 0; i < steps.Length; i++)
        {
            steps[i] = OutlookOf(design, course, times, i);
        }

        var protocol = ProtocolOf(design.Scenario, times, steps, design.StopAfterFailures);
        var duration = TestDuration.Expected(design.Scenario, protocol);
        return new(design.Scenario, protocol, information, duration, times, steps)
        {
            NonExistence = design.IsSimple ? NonExistenceOf(course.AsTwoSteps, information) : null,
            LastStepProbability = appraiser.Model is ConditionalExponentialModel ? ConditionalExponentialModel.LastStepProbability(course) : null,
            Cost = design.Scenario.Costs?.Of(course.Units, double.IsFinite(times.EndTime) ? times.EndTime : duration),
        };
    }

    private static NonExistence NonExistenceOf(TwoSteps two, PlanInformation information) =>
        new(Math.Exp(two.LogNoneInFirst), Math.Exp(two.LogNoneInSecond), Math.Exp(two.LogNoneInBoth), information.Criteria[CriterionName.P]!.Value);

    private static Protocol ProtocolOf(Scenario scenario, Timetable times, StepOutlook[] steps, int? stopAfterFailures)
    {
        var profile = Profile.OfSteps(Array.ConvertAll(steps, step => step.Level.Stresses), [.. times.ChangeTimes, times.EndTime], times.Durations);
        Withdrawal[] withdrawals = [.. times.ChangeTimes.Zip(steps, (time, step) => new Withdrawal(time, step.WithdrawShare))];
        withdrawals = Array.Exists(withdrawals, one => one.Share > 0) ? withdrawals : [];
        var looks = scenario.Inspections?.Until(times.EndTime).Union(withdrawals.Where(one => one.Share > 0).Select(one => one.Time));
        var arm = new Arm(scenario.Units, profile, times.EndTime)
        {
            Withdrawals = withdrawals,
            Inspections = looks is null ? null : new([.. looks.Where(time => time > 0).Order()]),
        };
        return new([arm], stopAfterFailures);
    }

    private static StepOutlook OutlookOf(StepDesign design, StepCourse course, Timetable times, int i)
    {
        var step = course.Steps[i];
        var withdrawn = step.WithdrawShare == 0 ? 0 : course.Units * step.OnTest * Math.Exp(-step.AddedHazard) * step.WithdrawShare;
        var none = design.StopAfterFailures is { } stop
            ? NoFailureBeforeTheStop(design, times, i, stop)
            : Math.Exp(-course.Units * (step.OnTest == 1 ? step.AddedHazard : Stable.Hazard(step.Failing)));
        return new(
            design.Scenario.Levels.Conditions[i],
            i == 0 ? 0 : times.ChangeTimes[i - 1],
            i < times.ChangeTimes.Length ? times.ChangeTimes[i] : times.EndTime,
            step.Planned,
            course.Units * step.Failing,
            withdrawn,
            step.WithdrawShare,
            none
        );
    }

    /// <summary>Either the test has ended before the step, or it has not and no unit would fail there.</summary>
    private static double NoFailureBeforeTheStop(StepDesign design, Timetable times, int step, int stop)
    {
        var unstopped = (design with { StopAfterFailures = null }).NewAppraiser();
        unstopped.Take(times.Durations);
        var steps = unstopped.Course.Steps.ToArray();
        var before = steps.Take(step).Sum(earlier => earlier.Failing);
        var within = Math.Min(1, steps[step].Failing);
        var units = design.Scenario.Units;
        var ended = 1 - BinomialTail.AtMost(stop - 1, units, before);
        var quiet = Math.Exp(-units * Stable.Hazard(within));
        return Math.Min(1, ended + (quiet > 0 ? quiet * BinomialTail.AtMost(stop - 1, units, before / (1 - within)) : 0));
    }
}
