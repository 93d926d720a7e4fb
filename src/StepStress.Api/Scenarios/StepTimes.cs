using StepStress.Api.Pipeline;

namespace StepStress.Api.Scenarios;

/// <summary>The rules for change times that a caller gives, in an evaluation or with results.</summary>
internal static class StepTimes
{
    public static void Check(double[] changeTimes, double? endTime, ILifeKind kind, Faults faults)
    {
        for (var i = 0; i < changeTimes.Length; i++)
        {
            var previous = i == 0 ? 0 : changeTimes[i - 1];
            var time = changeTimes[i];
            faults.Add($"changeTimes[{i}]", kind.TimeFault(time) ?? FaultOf(time, previous, endTime));
        }

        faults.Add("endTime", kind.TimeFault(endTime));
    }

    private static string? FaultOf(double time, double previous, double? endTime)
    {
        if (time != 0 && !Bounds.Time.Holds(time))
        {
            return $"Must be 0, or at least {Wording.Number(Bounds.Time.Least)}.";
        }

        if (time < previous)
        {
            return $"Must not be before the change at {Wording.Number(previous)}. Times count from the start of the test, not of the step.";
        }

        return time > endTime ? $"Must not be after endTime, which is {Wording.Number(endTime.Value)}." : null;
    }
}
