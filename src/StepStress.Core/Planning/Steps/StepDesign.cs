using StepStress.Core.Information;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Steps;

/// <summary>A step-stress test whose times are still to be chosen.</summary>
public sealed record StepDesign(Scenario Scenario, Withdrawals Withdrawals)
{
    /// <summary>If given, the test ends at this failure.</summary>
    public int? StopAfterFailures { get; init; }

    /// <summary>The test at these times; null if a withdrawal would need every survivor, or more.</summary>
    public Design? At(Timetable times)
    {
        var shares = Withdrawals.Shares;
        if (Withdrawals.DependOnTimes)
        {
            var course = StepCourse.ThroughLevels(Scenario, CourseOrigin.Fresh);
            course.Start(Withdrawals, StopAfterFailures);
            if (!course.Advance(times.Durations))
            {
                return null;
            }

            shares = Array.ConvertAll(course.Steps[..^1].ToArray(), step => step.WithdrawShare);
        }

        return new(Scenario, times.ToProtocol(Scenario, shares, StopAfterFailures), [1]);
    }
}
