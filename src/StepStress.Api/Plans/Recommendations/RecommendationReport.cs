using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Core.Recommendation;
using static StepStress.Api.Rendering.Judgement;

namespace StepStress.Api.Plans.Recommendations;

/// <summary>The protocol of the recommended test, and how it compares with the others.</summary>
internal sealed class RecommendationReport(RecommendationRequest request, RecommendationResponse response)
    : Report<RecommendationRequest, RecommendationResponse>("Recommended test", Labels.Of(request), request, response)
{
    protected override string[] WarningsWeighed => ["low-precision", "may-give-no-estimate"];

    private RecommendedTest Best => Response.Recommended;

    private ChamberProcedure Instructions => new(Best.Test, Labels);

    private string Target => PlanWords.Target(Request, Labels);

    /// <summary>The recommended test first, and then those that differ from it.</summary>
    private IEnumerable<RecommendedTest> Tests =>
        Response
            .Alternatives.All.Where(test => test.Kind != Best.Kind || test.MeanLogVariance != Best.MeanLogVariance)
            .Prepend(Best);

    public static Report Of(RecommendationRequest request, RecommendationResponse response) =>
        new RecommendationReport(request, response);

    public override AnswerSummary Summarize()
    {
        var judgement = Judge();
        var isFutile = judgement.Verdict == Verdict.Bad;
        var futile = OneLevel() is null ? "No test is worth running" : "No test can measure the slope";
        return Conclude(
            isFutile ? $"{futile} with these units, chambers and time." : Instructions.Instruction(),
            judgement,
            isFutile ? OneLevel() : null,
            isFutile ? $"The best test that assumes no slope is this. {Instructions.Instruction()}" : null,
            ReadOuts(),
            Promise(),
            Simulated(),
            WhatItAssumes(),
            isFutile ? null : OneLevel(),
            $"Model: {Labels.Model}."
        );
    }

    public override IEnumerable<Section> Sections()
    {
        const string Record = "Record each failure with its batch, and with its time on the test's clock.";
        yield return new("What to do", [$"{ReadOuts()} {Record}".TrimStart()], Instructions.Timetable());

        var failures = new Columns<ExpectedBatchFailures>(Best.ExpectedFailures)
        {
            { "Batch", one => one.Batch },
            { "Units", one => Best.Test.Batches.First(batch => batch.Name == one.Batch).Units },
            { Labels.StressTitles, one => one.Stresses },
            { "Expected failures", one => Math.Round(one.Failures, 1) },
        };
        yield return new("What to expect, if your guess is right", [], failures);

        var compared = new Columns<RecommendedTest>(Tests)
        {
            { "Test", test => Labels.Capital(NameOf(test)) + (ReferenceEquals(test, Best) ? " (recommended)" : "") },
            {
                "Limits, times apart",
                test =>
                    Labels.ToDigits(test.Precision?.MedianBoundsRatio ?? double.NaN, 3) is var ratio and < 1e6
                        ? ratio
                        : "too far"
            },
            { "No estimate", test => Labels.Percent(test.Simulation?.NoEstimateShare ?? test.NoEstimateProbability) },
            {
                "4 in 5 within a factor of",
                test => test.Simulation?.ErrorFactor is { } factor ? Labels.ToDigits(factor, 3) : (double?)null
            },
        };
        var others = Tests
            .Skip(1)
            .Select(test => $"{Labels.Capital(NameOf(test))}: {new ChamberProcedure(test.Test, Labels).Instruction()}");
        yield return new("Other kinds of test", [.. others], compared);

        var helps = new Columns<Improvement>(Response.WhatWouldHelp)
        {
            { "With", Words },
            {
                "Limits, times apart",
                more => more.BoundsRatio < 1e6 ? Labels.ToDigits(more.BoundsRatio.Value, 3) : "too far"
            },
        };
        yield return new(
            "What would help",
            [$"If your guess is right, the limits are now {Labels.Apart(Best.Precision?.BoundsRatio)}."],
            helps
        );
    }

    public override IEnumerable<Chart> Charts()
    {
        var tests = Tests.ToList();
        var chart = new Chart(
            $"Four runs in five put the {Target} within this factor (lower is better)",
            Ruler.Categories(
                "",
                [.. tests.Select(test => ReferenceEquals(test, Best) ? "recommended" : ShortName(test.Kind))]
            ),
            Ruler.FromZero("Factor"),
            280
        );
        var factors = tests
            .Select(test => test.Simulation?.ErrorFactor is { } factor and < UselessLimits ? factor : double.NaN)
            .ToList();
        return Instructions
            .Timelines(Best.ExpectedFailures)
            .Append(chart.Bars(null, 0, 1, factors.Select(factor => (factor, Labels.Rough(factor)))));
    }

    public override IEnumerable<string> Assumptions() =>
        PlanWords.Assumptions(Request, Labels, stepped: Best.Kind is TestKind.Steps or TestKind.Mixed);

    public override Grid Spreadsheet()
    {
        var rows = Tests.SelectMany(test =>
            test.ExpectedFailures.Select(one =>
                (Test: test, Stage: one, Batch: test.Test.Batches.First(batch => batch.Name == one.Batch))
            )
        );
        return new Columns<(RecommendedTest Test, ExpectedBatchFailures Stage, Scenarios.BatchRequest Batch)>(rows)
        {
            { "test", row => ReferenceEquals(row.Test, Best) ? "recommended" : "alternative" },
            { "kind", row => EnumNames.Of(row.Test.Kind) },
            { "batch", row => row.Batch.Name },
            { "units", row => row.Batch.Units },
            { "chamber", row => row.Batch.Chamber },
            { "start", row => row.Batch.Start },
            { "end", row => row.Batch.End },
            { Labels.StressColumns, row => row.Stage.Stresses },
            { "expectedFailures", row => row.Stage.Failures },
            { "boundsRatio", row => row.Test.Precision?.BoundsRatio },
            { "medianBoundsRatio", row => row.Test.Precision?.MedianBoundsRatio },
            { "noEstimateProbability", row => row.Test.NoEstimateProbability },
            { "errorFactor", row => row.Test.Simulation?.ErrorFactor },
        };
    }

    private static string ShortName(TestKind kind) =>
        kind switch
        {
            TestKind.Steps => "steps",
            TestKind.InTurn => "in turn",
            TestKind.SideBySide => "side by side",
            _ => "one level",
        };

    private static string NameOf(RecommendedTest test) =>
        test.Kind switch
        {
            TestKind.Steps => "steps, with all units together",
            TestKind.Mixed => "steps, with several batches",
            TestKind.OneLevel => "one level, with your slope",
            _ => $"constant stress, {ShortName(test.Kind)}",
        };

    private Figure Words(Improvement more) =>
        more.Change switch
        {
            Resource.Chambers => $"{more.Value} chambers",
            Resource.Units => $"{more.Value:N0} units",
            Resource.EndTime => $"a deadline of {Labels.Time(more.Value)}",
            _ => "twice as many read-outs",
        };

    private Judgement Judge()
    {
        var lost = Math.Max(
            Best.Simulation?.NoEstimateShare ?? 0,
            Request.ReplanAt is null ? Best.NoEstimateProbability : 0
        );
        var ratio = Best.Precision?.MedianBoundsRatio ?? double.PositiveInfinity;
        return (lost, ratio) switch
        {
            ( > RuinousLoss, _) => Bad($"Even the best test gives no estimate in {Labels.Percent(lost)} of runs."),
            (_, > UselessLimits) => Bad("Even the best test will hardly tell the life in use."),
            (_, > WideLimits) => Caution(
                "This is the best test that can be run, but it will give only a vague figure of the life in use."
            ),
            ( > TolerableLoss, _) => Caution(
                $"Worth running, but {Labels.Percent(lost)} of such tests end without an estimate. "
                    + "Take advice as it runs."
            ),
            (_, > CloseLimits) => Good("Worth running, for a rough figure of the life in use."),
            _ => Good("Worth running: it will pin down the life in use."),
        };
    }

    private string? ReadOuts() =>
        new Procedure(Labels, []) { Inspections = Best.Inspections ?? Request.Inspections }.ReadOuts();

    private string? Promise()
    {
        if (Best.Precision is not { Life: { } life } promised)
        {
            return null;
        }

        var typical = Request.Uncertainty is null
            ? ""
            : $" Over the ranges of your guess they are typically {Labels.Apart(promised.MedianBoundsRatio)}.";
        return $"If your guess is right, the {Target} is {Labels.RoughTime(life)}, "
            + $"and the test will give {Labels.Confidence} limits "
            + $"{Labels.Apart(promised.BoundsRatio)}.{typical}";
    }

    private string? Simulated()
    {
        if (Best.Simulation is not { } runs)
        {
            return null;
        }

        var advice = Request.ReplanAt is null ? "" : " that took advice as they ran";
        var close = runs.ErrorFactor is { } factor and < 1e6
            ? $"four in five came within a factor of {Labels.Rough(factor)} of the true life, and "
            : "";
        return $"Of {Request.Replicates:N0} simulated tests{advice}, "
            + $"{close}{Labels.Percent(runs.NoEstimateShare)} gave no estimate.";
    }

    /// <summary>Null unless the engineer's own range for the slope serves better than any test of it.</summary>
    private string? OneLevel()
    {
        var serves = Response.Warnings.Any(warning => warning.Code == "slope-better-assumed");
        if (!serves || Response.Alternatives.OneLevel is not { } single)
        {
            return null;
        }

        return "If you can defend your range for the slope, one level serves better, with limits "
            + $"{Labels.Apart(single.Precision?.BoundsRatio)}. "
            + $"{new ChamberProcedure(single.Test, Labels).Instruction()}";
    }

    private string WhatItAssumes() =>
        Best.Kind switch
        {
            TestKind.OneLevel => "It takes the slope as known, and cannot check it.",
            TestKind.Steps or TestKind.Mixed =>
                "It assumes that damage adds up as the stress changes, and that a change breaks nothing. "
                    + "If you doubt that, run the best constant-stress test.",
            _ => "Each unit sees one stress, so it assumes nothing about how damage adds up.",
        };
}
