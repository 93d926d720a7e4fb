using StepStress.Core.Information;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;
using StepStress.Core.Planning.Search;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Warnings;

/// <summary>Warns of plans whose limits will lie too far apart to be of use, and says what would mend that.</summary>
internal static class PrecisionAdvice
{
    public const double UsefulRatio = 10;

    /// <summary>A test so many times as long stands for one without end.</summary>
    private const double Longest = 1024;

    public static void Add(List<Warning> warnings, PlanProblem problem, (CriterionName? Name, Plan? Plan)[] plans)
    {
        var wide = Array.FindAll(plans, one => one.Plan?.Information.Precision is { BoundsRatio: null or > UsefulRatio });
        if (wide.Length == 0)
        {
            return;
        }

        var (name, plan) = wide.MinBy(one => one.Plan!.Information.Precision!.LogStandardError);
        var ratios = string.Join(", ", wide.Select(one => Figures.Apart(one.Plan!.Information.Precision!.BoundsRatio) + (one.Name is null ? "" : $" with plan {one.Name}")));
        var byUnits = ByUnits(plan!, wide.Length == 1 ? null : name);
        var otherwise = Otherwise(problem, plan!.Scenario);
        var notByTime = problem.Space.CanRunLonger ? "A longer test alone will not do it." : "Or try a longer or a steeper ramp.";
        var cure = (byUnits, otherwise) switch
        {
            (null, null) when problem.Space.CanRunLonger => "Neither more units nor a longer test will bring that to 10. Use levels that lie further apart, or a known slope.",
            (null, null) => "More units will not bring that to 10. Try a longer or a steeper ramp.",
            (_, null) => $"To bring that to 10, test {byUnits}. {notByTime}",
            (null, _) => $"To bring that to 10, {otherwise}. More units alone will not do it.",
            _ => $"To bring that to 10, test {byUnits}, or {otherwise}.",
        };
        warnings.Add(new("low-precision", $"The confidence limits of the life at use will lie far apart: {ratios}. {cure}"));
    }

    /// <summary>Null if no allowed number is enough. A stop at a failure must grow with the units, or it would cut the test shorter.</summary>
    private static string? ByUnits(Plan plan, CriterionName? name)
    {
        var units = Math.Ceiling(plan.Scenario.UnitsFor(UsefulRatio, plan.Information.Criteria[CriterionName.C]!.Value));
        var which = name is null ? "" : $" with plan {name}";
        var stop = plan.Protocol.StopAfterFailures is { } failures ? $" until {Math.Ceiling(failures * units / plan.Scenario.Units):N0} have failed" : "";
        return units <= Scenario.MostUnits ? $"{units:N0} units{which}{stop}" : null;
    }

    /// <summary>What else would do with the same units, under criterion C; null if nothing that was tried.</summary>
    private static string? Otherwise(PlanProblem problem, Scenario chosen)
    {
        var scenario = problem.Scenario.Under(problem.Scenario.Life) with { Units = chosen.Units, Costs = null, Conditional = false };
        if (chosen.BoundsRatio(LeastUnitVariance(scenario)) > UsefulRatio)
        {
            return null;
        }

        var end = problem.EndTime;
        bool Reaches(double factor, TimeGrid? inspections)
        {
            var longer = (problem with { Scenario = scenario with { Inspections = inspections?.ContinuedUntil(factor * end) } }).EndingBy(factor * end, stretch: true);
            try
            {
                var optimum = longer.Search([new(CriterionName.C)], SearchContext.RoughFor(scenario.Life))[0];
                return (optimum.Best ?? optimum.Limit) is { } best && chosen.BoundsRatio(best.Design.Evaluate().UnitVariance()) <= UsefulRatio;
            }
            catch (NoAnswerException)
            {
                return false;
            }
        }

        // No test may have more read-outs than a request can name.
        var longest = scenario.Inspections is { } grid ? Math.Clamp(grid.ContinuedTime(TimeGrid.MostInspections) / end, 1, Longest) : Longest;
        if (Reaches(longest, scenario.Inspections))
        {
            return ByTime(problem, factor => Reaches(factor, scenario.Inspections), longest);
        }

        var isCoarse = scenario.Inspections is not null && Reaches(longest, null);
        return isCoarse ? $"inspect more often{(Reaches(1, null) ? "" : " and run for longer")}" : null;
    }

    /// <param name="reaches">Whether a test so many times as long would do. The longest does.</param>
    private static string ByTime(PlanProblem problem, Func<double, bool> reaches, double longest)
    {
        if (problem.Space.StopAfterFailures is not null)
        {
            return "plan for criterion C with more of the units let fail";
        }

        if (double.IsInfinity(problem.EndTime) || reaches(1))
        {
            return problem.Scenario.Costs?.Budget is null ? "run the plan that is best under criterion C and the guess" : "run for longer than the budget allows";
        }

        var enough = Math.Exp(Bisection.First(logFactor => reaches(Math.Exp(logFactor)), 0, Math.Log(longest), tolerance: 0.04));
        return $"plan for criterion C with the end at about {Figures.Time(enough * problem.EndTime)}";
    }

    /// <summary>
    /// A floor under criterion C that spares a search. Under a constant hazard and one stress, no test beats one in
    /// which every unit fails at the outer levels, in the best proportion (Han and Ng, 2012, theorem 3.2).
    /// </summary>
    private static double LeastUnitVariance(Scenario scenario)
    {
        if (!scenario.Life.Law.Family.HasConstantHazard || scenario.Levels.Size != 2 || scenario.Levels.Gradients.Any(level => level.MaxNorm > 1 + 1e-9))
        {
            return 0;
        }

        var target = InformationModel.Of(scenario).LogLife();
        return Math.Exp(target.LogFactor) * Math.Pow(Math.Abs(target.Gradient[0]) + Math.Abs(target.Gradient[1]), 2);
    }
}
