using StepStress.Api.Pipeline;

namespace StepStress.Api.Scenarios;

/// <summary>The rules for change times that a caller gives, in an evaluation or with results.</summary>
internal static class StepTimes
{
    public static void Check(double[] changeTimes, double? endTime, bool wholeCycles, Faults faults)
    {
        for (var i = 0; i < changeTimes.Length; i++)
        {
            var time = changeTimes[i];
            var fault =
                time != 0 && !Bounds.Time.Holds(time) ? $"Must be 0, or at least {Wording.Number(Bounds.Time.Least)}."
                : wholeCycles && !Bounds.IsCycles(time) ? Bounds.NotCycles(time)
                : i > 0 && time < changeTimes[i - 1]
                    ? $"Must not be before the change at {Wording.Number(changeTimes[i - 1])}. Times count from the start of the test, not of the step."
                : time > endTime ? $"Must not be after endTime, which is {Wording.Number(endTime.Value)}."
                : null;
            if (fault is not null)
            {
                faults.Add($"changeTimes[{i}]", fault);
            }
        }

        if (wholeCycles && endTime is { } end && !Bounds.IsCycles(end))
        {
            faults.Add("endTime", Bounds.NotCycles(end));
        }
    }
}
