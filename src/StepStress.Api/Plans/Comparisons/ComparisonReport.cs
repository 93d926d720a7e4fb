using StepStress.Api.Plans.Constant;
using StepStress.Api.Plans.Steps;
using StepStress.Api.Rendering;

namespace StepStress.Api.Plans.Comparisons;

/// <summary>Step-stress beside constant stress, with the protocols of each.</summary>
internal static class ComparisonReport
{
    private const string AtOneDeadline =
        "All plans have the same deadline. Side by side, each constant level has a chamber of its own until then. In one chamber they take turns.";

    private const string AsInThePaper =
        "This is Han and Ng's comparison. It allows only equal steps, and ends each constant level after one step's duration, so chambers side by side "
        + "get only part of the time. That favours steps. To choose for a real deadline, compare with a fixedEnd schedule.";

    public static Report Of(StepPlanRequest request, ComparisonResponse response)
    {
        var labels = Labels.Of(request);
        var pairs = response.Comparisons;
        var atOneDeadline = request.FixedEnd is not null;
        var summary = new Section(
            "Comparison",
            [string.Join(' ', pairs.Select(Verdict)), atOneDeadline ? AtOneDeadline : AsInThePaper],
            new Grid(["Criterion", "Test", "Units", "Upper over lower limit", labels.InTime("Expected duration")], pairs.SelectMany(SummaryRows))
        );
        return new(
            "Step-stress against constant stress",
            labels,
            response,
            Table(pairs, atOneDeadline),
            [summary, .. pairs.SelectMany(pair => Protocols(pair, request, labels))],
            () => Charts(pairs, request),
            PlanWords.Assumptions(request, labels, stepped: true),
            Report.Json(request)
        );
    }

    private static string Verdict(ComparedPlans pair)
    {
        if (pair.Efficiency is null)
        {
            return $"Under {pair.Criterion} there is no pair of plans to compare.";
        }

        var choice = pair switch
        {
            { OneChamberEfficiency: < 0.95 } => " Constant stress is the better choice, even with one chamber.",
            { OneChamberEfficiency: not null, Efficiency: < 0.95 } => " Constant stress is the better choice if each level has a chamber.",
            _ => "",
        };
        var oneChamber = pair.OneChamberEfficiency is { } efficiency ? $" side by side, and {Labels.Number(efficiency)} times as efficient as in one chamber" : "";
        return $"Under {pair.Criterion}, step-stress is {Labels.Number(pair.Efficiency)} times as efficient as constant stress{oneChamber}.{choice}";
    }

    private static IEnumerable<(string Kind, PlanAnswer Plan)> Kinds(ComparedPlans pair)
    {
        yield return ("step-stress", pair.StepStress);
        yield return (pair.OneChamber is null ? "constant stress" : "constant, side by side", pair.ConstantStress);
        if (pair.OneChamber is { } inTurn)
        {
            yield return ("constant, in one chamber", inTurn);
        }
    }

    private static IEnumerable<Figure[]> SummaryRows(ComparedPlans pair) =>
        Kinds(pair).Select(Figure[] (one) => [pair.Criterion.ToString(), one.Kind, one.Plan.Units, one.Plan.Precision?.BoundsRatio, one.Plan.ExpectedDuration]);

    private static IEnumerable<Section> Protocols(ComparedPlans pair, StepPlanRequest request, Labels labels)
    {
        static Section Named(string kind, Section section) => section with { Heading = $"{kind}. {section.Heading}" };
        yield return Named("Step-stress", StepPlanReport.Protocol(pair.StepStress, request, labels));
        yield return Named("Constant stress", ConstantPlanReport.Protocol(pair.ConstantStress, request, labels));
        if (pair.OneChamber is { } inTurn)
        {
            yield return Named("Constant stress in one chamber", ConstantPlanReport.Protocol(inTurn, request, labels, takeTurns: true));
        }
    }

    private static Chart[] Charts(ComparedPlans[] pairs, StepPlanRequest request)
    {
        var kinds = pairs.SelectMany(Kinds).GroupBy(one => one.Kind, one => one.Plan).Select(kind => ((string?)kind.Key, kind.ToArray()));
        return [PlanCharts.Precision(request, [.. kinds]), ConstantPlanReport.Allocations([.. pairs.Select(pair => pair.ConstantStress)], request)];
    }

    private static Grid Table(ComparedPlans[] pairs, bool atOneDeadline)
    {
        List<(string Header, Func<ComparedPlans, Figure> Cell)> columns =
        [
            ("criterion", pair => pair.Criterion.ToString()),
            ("efficiency", pair => pair.Efficiency),
            ("stepDuration", pair => atOneDeadline ? null : pair.StepStress.Steps?[0].Duration),
            ("stepStressValue", pair => pair.StepStress.Value),
            ("constantStressValue", pair => pair.ConstantStress.Value),
            ("stepStressBoundsRatio", pair => pair.StepStress.Precision?.BoundsRatio),
            ("constantStressBoundsRatio", pair => pair.ConstantStress.Precision?.BoundsRatio),
            ("stepStressExpectedDuration", pair => pair.StepStress.ExpectedDuration),
            ("constantStressExpectedDuration", pair => pair.ConstantStress.ExpectedDuration),
            ("constantStressExpectedSequentialDuration", pair => pair.ConstantStress.ExpectedSequentialDuration),
        ];
        if (atOneDeadline)
        {
            columns.Add(("oneChamberEfficiency", pair => pair.OneChamberEfficiency));
            columns.Add(("oneChamberValue", pair => pair.OneChamber!.Value));
            columns.Add(("oneChamberBoundsRatio", pair => pair.OneChamber!.Precision?.BoundsRatio));
        }

        return new([.. columns.Select(column => column.Header)], pairs.Select(pair => columns.Select(column => column.Cell(pair)).ToArray()));
    }
}
