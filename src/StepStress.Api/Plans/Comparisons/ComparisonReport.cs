using StepStress.Api.Plans.Steps;
using StepStress.Api.Rendering;

namespace StepStress.Api.Plans.Comparisons;

/// <summary>Step-stress beside constant stress. The first criterion leads.</summary>
internal sealed class ComparisonReport(StepPlanRequest request, ComparisonResponse response)
    : Report<StepPlanRequest, ComparisonResponse>(
        "Steps against constant stress",
        Labels.Of(request),
        request,
        response
    )
{
    /// <summary>Efficiencies within this factor of each other are not worth telling apart.</summary>
    private const double Tie = 1.05;

    private const string AtOneDeadline =
        "All have the same deadline. Side by side, each constant stress has a chamber of its own until then.";

    private const string AsInThePaper =
        "This is Han and Ng's comparison: each constant stress gets only the length of one step, which favours steps. "
        + "For a real choice, end the test at a deadline.";

    protected override string[] WarningsWeighed => PlanDescription.WarningsWeighed;

    private bool HasDeadline => Request.FixedEnd is not null;

    public static Report Of(StepPlanRequest request, ComparisonResponse response) =>
        new ComparisonReport(request, response);

    public override AnswerSummary Summarize()
    {
        var pair = Response.Comparisons[0];
        var kinds = Kinds(pair).ToList();
        var (name, winner) = kinds[pair.Efficiency < 1 / Tie ? 1 : 0];
        var judgement = winner.Judge();
        return Conclude(
            Winner(pair),
            pair.Efficiency is null
                ? Judgement.Bad("One of the two kinds has no best plan.")
                : judgement with
                {
                    Reason = $"{name}. {judgement.Reason}",
                },
            [.. kinds.Select(kind => $"{kind.Name}: {kind.Description.Brief()}"), HasDeadline ? null : AsInThePaper]
        );
    }

    public override IEnumerable<Section> Sections()
    {
        foreach (var (i, pair) in Response.Comparisons.Index())
        {
            var aim = $"for {PlanWords.Aim(pair.Criterion)}";
            var table = new Columns<(string Name, PlanDescription Description)>(Kinds(pair))
            {
                { "Test", kind => kind.Name },
                { "Units", kind => kind.Description.Plan.Units },
                { "Upper over lower limit", kind => kind.Description.Plan.Precision?.BoundsRatio },
                { "If the guess is off, typically", kind => kind.Description.Plan.Robustness?.BoundsRatio.Median },
                { "Chance of no estimate", kind => Labels.Percent(kind.Description.Plan.NoEstimateProbability) },
                { Labels.InTime("Expected duration"), kind => kind.Description.Plan.ExpectedDuration },
            };
            var limits = $"The limits are those of the {PlanWords.Target(Request, Labels)}. Model: {Labels.Model}.";
            var opening = i > 0 ? Winner(pair) : $"{(HasDeadline ? AtOneDeadline : "")} {limits}".TrimStart();
            yield return new($"The best tests {aim}", [opening], table) { IsDetail = i > 0 };
            foreach (var (name, description) in Kinds(pair))
            {
                yield return description.Expectations($"{name}, {aim}", description.Brief()) with
                {
                    IsDetail = true,
                };
            }
        }
    }

    public override IEnumerable<Chart> Charts()
    {
        var kinds = Response.Comparisons.SelectMany(Kinds).GroupBy(kind => kind.Name, kind => kind.Description.Plan);
        yield return PlanCharts.Precision(
            Request,
            Labels,
            [.. kinds.Select(kind => ((string?)kind.Key, kind.ToArray()))]
        );
        yield return PlanCharts.Allocations(
            [.. Response.Comparisons.Select(pair => pair.ConstantStress)],
            Request,
            Labels
        );
    }

    public override IEnumerable<string> Assumptions() => PlanWords.Assumptions(Request, Labels, stepped: true);

    public override Grid Spreadsheet() =>
        new Columns<ComparedPlans>(Response.Comparisons)
        {
            { "criterion", pair => pair.Criterion.ToString() },
            { "efficiency", pair => pair.Efficiency },
            { "stepDuration", pair => HasDeadline ? null : pair.StepStress.Steps?[0].Duration },
            { "stepStressValue", pair => pair.StepStress.Value },
            { "constantStressValue", pair => pair.ConstantStress.Value },
            { "stepStressBoundsRatio", pair => pair.StepStress.Precision?.BoundsRatio },
            { "constantStressBoundsRatio", pair => pair.ConstantStress.Precision?.BoundsRatio },
            { "stepStressExpectedDuration", pair => pair.StepStress.ExpectedDuration },
            { "constantStressExpectedDuration", pair => pair.ConstantStress.ExpectedDuration },
            { "constantStressExpectedSequentialDuration", pair => pair.ConstantStress.ExpectedSequentialDuration },
            { HasDeadline, "oneChamberEfficiency", pair => pair.OneChamberEfficiency },
            { HasDeadline, "oneChamberValue", pair => pair.OneChamber!.Value },
            { HasDeadline, "oneChamberBoundsRatio", pair => pair.OneChamber!.Precision?.BoundsRatio },
        };

    private static string Winner(ComparedPlans pair)
    {
        var inOneChamber = pair.OneChamberEfficiency switch
        {
            null => "",
            < 1 / Tie => ", and is the better choice even with one chamber",
            _ => ", but only with a chamber for each stress",
        };
        return pair.Efficiency switch
        {
            null => "These two kinds of test cannot be compared here.",
            > Tie => $"Steps are {Labels.Rough(pair.Efficiency)} times as efficient as constant stress.",
            < 1 / Tie =>
                $"Constant stress is {Labels.Rough(1 / pair.Efficiency)} times as efficient as steps{inOneChamber}.",
            _ => "Steps and constant stress do about equally well.",
        };
    }

    private IEnumerable<(string Name, PlanDescription Description)> Kinds(ComparedPlans pair)
    {
        yield return ("Steps in one chamber", new(pair.StepStress, Request, Labels));
        yield return ("Constant stress side by side", new(pair.ConstantStress, Request, Labels));
        if (pair.OneChamber is { } inTurn)
        {
            yield return ("Constant stress in one chamber", new(inTurn, Request, Labels, takesTurns: true));
        }
    }
}
