using StepStress.Api.Pipeline;
using StepStress.Api.Plans.Profiles;
using StepStress.Api.Rendering;
using StepStress.Api.Scenarios;
using StepStress.Core.Life;
using StepStress.Core.Planning.Search;

namespace StepStress.Api.Plans;

/// <summary>The sentences that reports on plans of every kind share.</summary>
internal static class PlanWords
{
    public static string Heading(PlanAnswer plan) =>
        plan.Criterion is { } criterion
            ? $"Plan {criterion}: for {Labels.Aim(criterion)}{(plan.Status == PlanStatus.Local ? " (a local optimum)" : "")}"
            : "The plan as given";

    /// <summary>The first plan is the one to run. A technician must not take the others for further stages of it.</summary>
    public static Section[] WithAlternatives(IEnumerable<Section> plans) =>
        [.. plans.Select((plan, i) => i == 0 ? plan : plan with { Heading = $"Alternative. {plan.Heading}" })];

    public static string Units(int? count) => $"{count:N0} {(count == 1 ? "unit" : "units")}";

    /// <summary>"exponential", or "Weibull with shape 2".</summary>
    public static string Law(LifeLaw law) =>
        law.Family.Spread is { } spread ? $"{law.Family.Name} with {spread.Name} {Labels.Number(spread.Convert(law.Sigma))}" : law.Family.Name;

    /// <summary>The life that criterion C aims at.</summary>
    public static string Target(ScenarioRequest request) =>
        request.Quantile is { } share && !request.Life.Family.HasConstantHazard ? $"life by which {Labels.Level(share)} fail in use" : "life in use";

    /// <summary>A spreadsheet's columns for the stresses.</summary>
    public static string[] StressColumns(ScenarioRequest request) =>
        request.Stresses is { } several ? [.. several.Select((_, j) => $"stress{j + 1}")] : ["stress"];

    /// <summary>Their cells; empty for a plan without figures.</summary>
    public static IEnumerable<Figure> StressCells(ScenarioRequest request, double[]? level) => StressColumns(request).Select((_, j) => (Figure)level?[j]);

    /// <summary>A printed table's columns for them.</summary>
    public static IEnumerable<string> StressHeaders(ScenarioRequest request)
    {
        var setup = request.Setup;
        return setup.All.Select((stress, j) => (setup.Count == 1 ? "Set to" : setup.NameOf(j)) + (string.IsNullOrEmpty(stress.Unit) ? "" : $" ({stress.Unit})"));
    }

    /// <summary>When to read the units out; nothing if every failure is timed.</summary>
    public static IEnumerable<string> ReadOuts(ScenarioRequest request, Labels labels)
    {
        if (request.Inspections is { } inspections)
        {
            var times = inspections.Times is { } listed ? $"at {string.Join(", ", listed.Select(time => Labels.Number(time)))} {labels.TimeUnit}".TrimEnd() : $"every {labels.Time(inspections.Every)}";
            yield return $"Read the units out {times}, as far as the test runs, and at its end.";
        }
    }

    public static IEnumerable<string> Outlook(PlanAnswer plan, ScenarioRequest request, Labels labels)
    {
        if (plan.ExpectedDuration is { } duration)
        {
            yield return $"Expect the test to last {labels.Time(duration)}{(plan.Cost is { } cost ? $", and to cost {Labels.Number(cost)}" : "")}.";
        }

        if (plan.Precision is { BoundsRatio: { } ratio } promised)
        {
            var guessed = promised.Life is { } life ? $", guessed as {labels.Time(life)}," : "";
            yield return $"The upper {Labels.Level(promised.Confidence)} limit of the {Target(request)}{guessed} should come out about {Labels.Number(ratio)} times the lower.";
        }

        var others = plan.Efficiencies!.Where(pair => pair.Key != plan.Criterion && pair.Value is not null).Select(pair => $"{Labels.Percent(pair.Value)} under {pair.Key}").ToList();
        if (others.Count > 0)
        {
            yield return $"Against the best {(plan is ProfilePlanAnswer ? "share of the units among these profiles" : "plan of its kind")}, its efficiency is {string.Join(", ", others)}.";
        }

        if (plan.Robustness is { } robustness)
        {
            yield return Doubt(robustness);
        }

        if (plan.Reason is { } reason)
        {
            yield return reason;
        }
    }

    public static string[] Assumptions(ScenarioRequest request, Labels labels, bool stepped)
    {
        var setup = request.Setup;
        var life = request.Life.ToModel(setup);
        var law = life.Law;
        var everywhere = law.Family.Spread is null ? "" : " at every stress";
        var hasMean = double.IsFinite(law.MeanLife(0));
        var conditions = request.ConditionsOf(setup);
        var lives = (conditions.Length > StressRequest.MostLevels ? [conditions[0], conditions[^1]] : conditions).Select(level =>
        {
            var typical = hasMean ? law.MeanLife(life.LogScaleAt(level)) : Math.Exp(life.LogScaleAt(level));
            return $"{labels.Time(double.Parse($"{typical:G10}"))} at {labels.Stress(level.Stresses)}";
        });
        var use = setup.HasUseProfile ? "the profile" : labels.Stress(setup.Use.Segments[0].Stresses);
        List<string> assumptions =
        [
            $"Lives are {Law(law)}{everywhere}. The planning values, which are guesses, give a {(hasMean ? "mean" : "median")} life of {string.Join("; ", lives)}.",
            $"{Labels.Relation(setup, request.Life.Link)}, down to {use} in use, and no stress brings a new kind of failure.",
        ];
        if (request.Known is { } known)
        {
            assumptions.Add($"The {string.Join(" and ", known.Select(name => EnumNames.Of(name)))} will be taken as known in the analysis. The precision does not allow for an error there.");
        }

        if (stepped)
        {
            assumptions.Add("Damage adds up as the stress changes (cumulative exposure), and a change itself breaks nothing.");
        }

        var recorded = request.Inspections is null ? "each failure's time is recorded" : "failures are found at the read-outs";
        return [.. assumptions, $"Units fail independently, and {recorded}. The precision is that of a large sample."];
    }

    private static string Doubt(RobustnessAnswer robustness)
    {
        static string Fares(double average, double worst) => $"{Labels.Percent(average)} efficient on average and {Labels.Percent(worst)} at worst";
        var median = robustness.BoundsRatio.Median is { } ratio ? $", with limits typically {Labels.Number(ratio)} times apart" : "";
        var nominal = robustness.Nominal is { } trusting ? $" The plan that trusts the guess is {Fares(trusting.AverageEfficiency, trusting.WorstEfficiency)}." : "";
        return $"Across your doubt about the life it is {Fares(robustness.AverageEfficiency, robustness.WorstEfficiency)}{median}.{nominal}";
    }
}
