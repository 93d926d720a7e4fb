using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;

namespace StepStress.Api.Fits;

/// <summary>The rules for how a test was run, whatever its rows.</summary>
internal sealed class FitDesignValidator : RequestValidator<FitDesignRequest>
{
    private FitDesignValidator()
    {
        Include(new LabelValidator());
        RuleFor(design => design.Stress!).SetValidator(new StressRequest.Validator());
        RuleFor(design => design.Units).Within(Bounds.Units with { Most = FitRequest.MostUnits });
        RuleFor(design => design.ChangeTimes).ListOf(1, StressRequest.MostLevels - 1, Bounds.TimeOrZero);
        RuleFor(design => design.EndTime).Within(Bounds.Time);
        RuleFor(design => design.Intervals).Choices();
        RuleFor(design => design.BootstrapSamples).Within(Bounds.Resamples);
        RuleFor(design => design.Quantiles).ListOf(0, 20, Bounds.Probability);
        RuleFor(design => design.MissionTime).Within(Bounds.Time);
        RuleFor(design => design.LifeRatio).Within(new(1e-12, 1e12));
    }

    public static FitDesignValidator Instance { get; } = new();

    protected override void CheckTogether(FitDesignRequest design, Faults faults)
    {
        const string WithStress = "where stress is given, since it is about the life at use";
        design.Stress?.CheckScale(faults);
        faults.OnlyIf(design.IsGeometric && design.Stress is not null, design.Link, "link", "to a geometric life where stress is given");
        faults.OnlyIf(design.Stress is not null, design.Quantiles, "quantiles", WithStress);
        faults.OnlyIf(design.Stress is not null, design.MissionTime, "missionTime", WithStress);
        faults.OnlyIf(
            design is { HasConstantHazard: true, ChangeTimes.Length: 1 },
            design.LifeRatio,
            "lifeRatio",
            "to two geometric or exponential steps"
        );
        if (design is { IsGeometric: true, MissionTime: { } cycles } && !Bounds.IsCycles(cycles))
        {
            faults.Add("missionTime", Bounds.NotCycles(cycles));
        }

        if (design.ChangeTimes is { } changes)
        {
            StepTimes.Check(changes, design.EndTime, design.IsGeometric, faults);
            faults.Require(
                design.Stress is not null || design.HasConstantHazard,
                "stress",
                "Is required for this distribution, whose steps cannot be estimated apart. Give use and levels."
            );
            faults.Require(
                design.Stress is null || design.Stress.Levels?.Length == changes.Length + 1,
                "stress.levels",
                $"Must have {changes.Length + 1} entries, one for each step, in the order run."
            );
        }
        else if (
            faults.Require(
                design.Stress is not null,
                "changeTimes",
                "Is required for a step-stress test. For a constant-stress test, give stress, and each row's stress."
            )
        )
        {
            const string Stepped = "to a step-stress test, which has changeTimes; a constant-stress test lists every unit, with its stress";
            faults.OnlyIf(false, design.Stress!.Levels, "stress.levels", Stepped);
            faults.OnlyIf(false, design.Units, "units", Stepped);
            faults.OnlyIf(false, design.EndTime, "endTime", Stepped);
        }
    }
}

/// <summary>The rules for the rows of a valid design. They are plain code, since a rule object for each of 200,000 rows would be slow.</summary>
internal static class RowValidator
{
    /// <param name="report">Told the index of a faulty row, its field and the message. JSON and files name the place differently.</param>
    public static void Check(FitRequest request, Faults faults, Action<int, string, string> report)
    {
        var (before, stresses) = (faults.Count, new HashSet<double>());
        for (var i = 0; i < request.Observations.Length && !faults.IsFull; i++)
        {
            var row = request.Observations[i];
            if (
                (TimeFault(request, row) ?? AfterFault(request, row) ?? StressFault(request, row, stresses) ?? CountFault(row))
                is var (field, message)
            )
            {
                report(i, field, message);
            }
        }

        var listed = request.ListedUnits;
        if (
            faults.Count == before
            && faults.Require(listed <= FitRequest.MostUnits, "observations", $"Must add up to at most {FitRequest.MostUnits:N0} units.")
        )
        {
            faults.Require(
                !(request.Units < listed),
                "units",
                $"Must be at least the {listed:N0} units that the rows list, but is {request.Units:N0}."
            );
            faults.Require(
                !(request.Units > listed) || request.EndTime is not null,
                "endTime",
                $"Is required, because {request.Units - listed:N0} units are not listed, and are taken to have survived to it."
            );
        }
    }

    private static (string, string)? TimeFault(FitRequest request, in ObservationRequest row) =>
        !Bounds.Time.Holds(row.Time) && (row.Failed || row.Time != 0)
            ? (
                "time",
                Bounds.Time.Complaint(row.Time) + (row.Time == 0 ? " A unit that was dead at the start is no life; remove it, and lower units." : "")
            )
        : request.IsGeometric && !Bounds.IsCycles(row.Time) ? ("time", Bounds.NotCycles(row.Time))
        : row.Time > request.EndTime
            ? ("time", $"Must not be after endTime, which is {Wording.Number(request.EndTime.Value)}, but is {Wording.Number(row.Time)}.")
        : null;

    private static (string, string)? AfterFault(FitRequest request, in ObservationRequest row) =>
        row.After is not { } after ? null
        : !row.Failed ? ("after", "Applies only to a failure. Leave it out.")
        : !(after >= 0 && after < row.Time)
            ? ("after", $"Must be from 0 to below the time, which is {Wording.Number(row.Time)}: it is the last inspection that the unit passed.")
        : request.IsGeometric && !Bounds.IsCycles(after) ? ("after", Bounds.NotCycles(after))
        : null;

    private static (string, string)? CountFault(in ObservationRequest row) =>
        row.Count is < 1 or > FitRequest.MostUnits ? ("count", new Bounds(1, FitRequest.MostUnits).Complaint(row.Count.Value)) : null;

    private static (string, string)? StressFault(FitRequest request, in ObservationRequest row, HashSet<double> seen)
    {
        if (request.ChangeTimes is not null)
        {
            return row.Stress is null
                ? null
                : ("stress", "Applies only to a constant-stress test. In a step-stress test, stress.levels and changeTimes give it. Leave it out.");
        }

        return row.Stress is not { } stress ? ("stress", "Is required in a constant-stress test. For a step-stress test, give changeTimes.")
            : !seen.Add(stress) ? null
            : !Bounds.Stress.Holds(stress) ? ("stress", Bounds.Stress.Complaint(stress))
            : request.Stress!.FaultOf(stress) is { } fault ? ("stress", fault)
            : seen.Count == FitRequest.MostLevels + 1
                ? (
                    "stress",
                    $"There are more than {FitRequest.MostLevels:N0} different stresses. Give each level's set value, not each unit's reading."
                )
            : null;
    }
}
