using FluentValidation;
using StepStress.Api.Fits;
using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;
using StepStress.Core.Degradation;
using StepStress.Core.Inference;
using StepStress.Core.Life;

namespace StepStress.Api.Degradation;

/// <summary>The rules for how a degradation test was run, whatever its readings.</summary>
internal sealed class DegradationValidator : RequestValidator<DegradationDesignRequest>
{
    private DegradationValidator()
    {
        Include(new LabelValidator());
        Include(new StressFieldsValidator<DegradationDesignRequest>());
        RuleFor(design => design.ChangeTimes).ListOf(1, StressRequest.MostLevels - 1, Bounds.TimeOrZero);
        RuleFor(design => design.Limit.Value).Within(Bounds.Coefficient);
        RuleFor(design => design.Limit.Change).Within(Bounds.Coefficient);
        RuleFor(design => design.Limit.Share).Within(new Bounds(1e-12, 1e12, " For a fall to 70%, give 0.7."));
        RuleFor(design => design.Known!)
            .ChildRules(known =>
            {
                known.RuleFor(one => one.Slope).Within(Bounds.Coefficient);
                known.RuleFor(one => one.Slopes).ListOf(1, StressModel.MostStresses, Bounds.Coefficient);
                known.RuleFor(one => one.Power).Within(new Bounds(PathFit.LeastPower, PathFit.MostPower));
            });
        RuleFor(design => design.Quantiles).ListOf(1, 20, Bounds.Probability);
        RuleFor(design => design.MissionTime).Within(Bounds.Time);
        RuleFor(design => design.RequiredLife).Within(Bounds.Time);
        RuleFor(design => design.Intervals).Choices();
    }

    public static DegradationValidator Instance { get; } = new();

    protected override void CheckTogether(DegradationDesignRequest design, Faults faults)
    {
        CheckLimit(design.Limit, design.Scale == ReadingScale.Log, faults);
        foreach (var (i, method) in (design.Intervals ?? []).Index())
        {
            faults.Require(
                method is IntervalMethod.LogWald or IntervalMethod.Likelihood,
                $"intervals[{i}]",
                "Does not apply to readings. Use logWald or likelihood."
            );
        }

        if (StressRules.Check(design, ContinuousLife.Instance, faults) is { } setup)
        {
            faults.OnlyIf(setup.Count == 1, design.RequiredLife, "requiredLife", "to a test of one stress");
            CheckKnown(design.Known ?? new(), setup, faults.Under("known"));
            CheckHistory(design, setup, faults);
        }
    }

    private static void CheckLimit(LimitRequest limit, bool isLog, Faults faults)
    {
        double?[] ways = [limit.Value, limit.Change, limit.Share];
        faults.Require(ways.Count(way => way is not null) == 1, "limit", "Must have one of value, change and share.");
        faults.OnlyIf(!isLog, limit.Change, "limit.change", "to the linear scale; the log scale takes share or value");
        faults.Require(!(isLog && limit.Value <= 0), "limit.value", "Must be above 0 on the log scale.");
        faults.Require(limit.Change != 0, "limit.change", "Must not be 0. For a fall, give a change below 0.");
        faults.Require(limit.Share != 1, "limit.share", "Must not be 1. For a fall to 70%, give 0.7.");
    }

    private static void CheckKnown(KnownPathRequest known, StressSetup setup, Faults faults)
    {
        faults.OnlyIf(setup.Count > 0, known.Slope, "slope", "where stress is given");
        faults.OnlyIf(setup.Count > 0, known.Slopes, "slopes", "where stresses is given");
        var fault = setup.ShapeFault("slope", known.Slope, known.Slopes?.Length, false, setup.Model.TermCount);
        if (setup.Count > 0 && fault is var (field, message))
        {
            faults.Add(field, message);
        }
    }

    private static void CheckHistory(DegradationDesignRequest design, StressSetup setup, Faults faults)
    {
        var levels = $"{setup.PathOf(0)}.levels";
        if (setup.Count == 0)
        {
            faults.Require(
                design.ChangeTimes is null && design.Profiles is null,
                "stress",
                "Is required with changeTimes or profiles. Give its use and relation."
            );
        }
        else if (design.Profiles is { } profiles)
        {
            const string Replaced = "without profiles, which replace it";
            faults.OnlyIf(false, design.ChangeTimes, "changeTimes", Replaced);
            faults.OnlyIf(false, setup.All[0].Levels, levels, Replaced);
            ProfileRules.CheckAll(profiles, FitDesignRequest.MostProfiles, setup, faults);
        }
        else if (design.ChangeTimes is { } changes)
        {
            StepTimes.Check(changes, endTime: null, ContinuousLife.Instance, faults);
            var wanted = $"Must have {changes.Length + 1} entries, one for each step, in the order run.";
            faults.Require(setup.LevelCount == changes.Length + 1, levels, wanted);
        }
        else
        {
            const string Stepped = "beside changeTimes; in a constant-stress test each reading gives its stress";
            faults.OnlyIf(false, setup.All[0].Levels, levels, Stepped);
        }
    }
}
