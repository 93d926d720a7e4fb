using FluentValidation;
using StepStress.Api.Pipeline;
using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Api.Scenarios;

/// <summary>The rules for planning values.</summary>
internal sealed class LifeValidator : AbstractValidator<LifeRequest>
{
    public static readonly Bounds Shape = new(0.1, 50);
    public static readonly Bounds Sigma = new(0.02, 10);

    private const string Ways = "meanLives; failureProbabilities (geometric); intercept and slope; two points; or one point and slope";

    public LifeValidator()
    {
        RuleFor(life => life.Distribution)
            .NotEqual(Distribution.Best)
            .WithMessage("A plan needs one distribution: geometric, exponential, weibull, lognormal or loglogistic. Only a fit can pick the best.");
        RuleFor(life => life.MeanLives).ListOf(2, StressRequest.MostLevels, Bounds.Time);
        RuleFor(life => life.FailureProbabilities).ListOf(2, StressRequest.MostLevels, Bounds.Probability);
        RuleFor(life => life.Intercept).Within(Bounds.Coefficient);
        RuleFor(life => life.Slope).Within(Bounds.Coefficient);
        RuleFor(life => life.Slopes).ListOf(1, StressModel.MostStresses, Bounds.Coefficient);
        RuleFor(life => life.Shape).Within(Shape);
        RuleFor(life => life.Sigma).Within(Sigma);
        RuleFor(life => life.Points)
            .ListWhere(1, 2, each => each.ChildRules(points =>
            {
                points.RuleFor(point => point.Stress).Within(Bounds.Stress);
                points.RuleFor(point => point.Stresses).ListOf(1, StressModel.MostStresses, Bounds.Stress);
                points.RuleFor(point => point.Time).Within(Bounds.Time);
                points.RuleFor(point => point.FractionFailed).Within(Bounds.Probability);
            }));
    }

    /// <summary>Checks the life against stresses that are themselves valid.</summary>
    /// <param name="levels">The conditions that the test reaches.</param>
    public static void CheckTogether(LifeRequest life, StressSetup setup, Condition[] levels, Faults faults)
    {
        if (CheckDistribution(life, faults) && Way(life, setup, faults) is { } way && FitsTheStresses(life, setup, way, faults))
        {
            var model = life.ToModel(setup);
            var isListed = life.MeanLives is not null || life.FailureProbabilities is not null;
            if (isListed ? CheckListed(model, way, setup.Levels, faults) : CheckSlopes(model.Line, way, setup, levels, faults))
            {
                CheckScales(model, isListed || life.Points?.Length == 2 ? way : "life", levels, faults);
            }
        }
    }

    /// <summary>The fields that belong to one distribution or another.</summary>
    public static bool CheckDistribution(LifeRequest life, Faults faults)
    {
        var before = faults.Count;
        var family = life.Family;
        life.Kind.CheckGeometricField(life.Link, "life.link", faults);
        life.Kind.CheckGeometricField(life.FailureProbabilities, "life.failureProbabilities", faults);
        faults.OnlyIf(family.Spread?.Name == "shape", life.Shape, "life.shape", "to a weibull life");
        faults.OnlyIf(family.Spread?.Name == "sigma", life.Sigma, "life.sigma", "to a lognormal or loglogistic life");
        if (family.Spread?.Name is { } spread && (spread == "shape" ? life.Shape : life.Sigma) is null)
        {
            faults.Add($"life.{spread}", $"Is required for a {family.Name} life. Take it from earlier results, or from a handbook.");
        }

        return faults.Count == before;
    }

    /// <param name="way">The path of the field that gives the slopes.</param>
    public static bool CheckSlopes(LifeLine line, string way, StressSetup setup, Condition[] levels, Faults faults)
    {
        for (var j = 0; j < setup.Count; j++)
        {
            if (Shortens(line, setup.Model, j, levels))
            {
                continue;
            }

            if (way == "life.points")
            {
                faults.Add(way, "Life must shorten as stress rises, but these points give a life at the higher stress that is no shorter.");
                return false;
            }

            var side = Shortens(line with { Slopes = SmallVector.Axis(j) }, setup.Model, j, levels) ? "above" : "below";
            faults.Add($"life.{setup.FieldName("slope", j)}", $"Life must shorten as stress rises, so with this relation and link the slope must be {side} 0.");
            return false;
        }

        return true;
    }

    /// <summary>With an interaction it is enough that a stress shortens the life somewhere in the test.</summary>
    public static bool Shortens(LifeLine line, StressModel model, int stress, Condition[] levels) =>
        Array.Exists(levels, level => line.ShortensLife(model, stress, level));

    /// <summary>The path of the one way in which the planning values are given.</summary>
    private static string? Way(LifeRequest life, StressSetup setup, Faults faults)
    {
        string?[] fields =
        [
            life.MeanLives is null ? null : "life.meanLives",
            life.FailureProbabilities is null ? null : "life.failureProbabilities",
            life.Points is null ? null : "life.points",
            life.Intercept is null ? null : "life.intercept",
        ];
        var given = fields.OfType<string>().ToList();
        var ways = setup.Count > 1 ? "slopes, with intercept or one of points" : Ways;
        var hasSlope = life.Slope is not null || life.Slopes is not null;
        if (given.Count == 0)
        {
            faults.Add(hasSlope ? "life.intercept" : "life", $"Needs planning values, in one of these ways: {ways}.");
            return null;
        }

        var needsSlope = life.Intercept is not null || life.Points?.Length == 1;
        var slopePath = $"life.{setup.FieldName("slope")}";
        if (
            !faults.Require(given.Count == 1, given[Math.Min(1, given.Count - 1)], $"Cannot stand beside {given[0]}. Give the planning values in one way: {ways}.")
            || !faults.Require(needsSlope || setup.Count == 1, given[0], $"Cannot fix a slope for each of several stresses. Give {ways}.")
        )
        {
            return null;
        }

        if (setup.ShapeFault("slope", life.Slope, life.Slopes?.Length, required: false, setup.Model.TermCount) is var (field, message))
        {
            faults.Add($"life.{field}", message);
            return null;
        }

        var complaint = needsSlope ? "Is required beside an intercept or a single point." : "Applies only beside an intercept or a single point. Leave it out.";
        if (!faults.Require(needsSlope == hasSlope, slopePath, complaint))
        {
            return null;
        }

        return needsSlope ? slopePath : given[0];
    }

    private static bool FitsTheStresses(LifeRequest life, StressSetup setup, string way, Faults faults)
    {
        var before = faults.Count;
        if ((life.MeanLives ?? life.FailureProbabilities)?.Length is { } count && count != setup.LevelCount)
        {
            var cure = setup.LevelCount == 0
                ? "Needs levels, and a test on profiles has none. Give points, or intercept and slope."
                : $"Must have one entry for each of the {setup.LevelCount} levels, but has {count}.";
            faults.Add(way, cure);
        }

        faults.Require(life.MeanLives is null || double.IsFinite(life.Law.MeanLife(0)), way, "This life has no mean, since its sigma is 1 or more. Give points instead.");
        for (var i = 0; i < life.MeanLives?.Length; i++)
        {
            faults.Add($"{way}[{i}]", life.Kind.MeanLifeFault(life.MeanLives[i]));
        }

        for (var i = 0; i < life.Points?.Length; i++)
        {
            CheckPoint(life.Points[i], $"life.points[{i}]", setup, faults);
        }

        if (faults.Count == before && life.Points is [var one, var other])
        {
            var apart = setup.All[0].AreApart(one.AllStresses[0], other.AllStresses[0]);
            faults.Require(apart, $"life.points[1].{setup.FieldName("stress")}", "Must differ from the first point's stress.");
        }

        return faults.Count == before;
    }

    private static void CheckPoint(LifePointRequest point, string path, StressSetup setup, Faults faults)
    {
        if (setup.ShapeFault("stress", point.Stress, point.Stresses?.Length, required: true) is var (field, message))
        {
            faults.Add($"{path}.{field}", message);
            return;
        }

        for (var j = 0; j < setup.Count; j++)
        {
            faults.Add($"{path}.{setup.FieldName("stress", j)}", setup.All[j].FaultOf(point.AllStresses[j]));
        }
    }

    private static bool CheckListed(LifeModel model, string way, Condition[] levels, Faults faults)
    {
        for (var i = 1; i < levels.Length; i++)
        {
            if (!(model.LogScaleAt(levels[i]) < model.LogScaleAt(levels[i - 1]) && levels[i].Stresses[0] > levels[i - 1].Stresses[0]))
            {
                faults.Add($"{way}[{i}]", $"Life must shorten as stress rises, so this must be {(way == "life.meanLives" ? "less" : "more")} than the entry before it.");
                return false;
            }
        }

        return true;
    }

    private static void CheckScales(LifeModel model, string path, Condition[] levels, Faults faults)
    {
        foreach (var level in levels)
        {
            var logScale = model.LogScaleAt(level);
            var decades = logScale / Math.Log(10);
            if (Math.Abs(decades) < 60 && !(model.Law.Family.WholeCycles && logScale < -Math.Log(30)))
            {
                continue;
            }

            var outcome = decades switch
            {
                _ when !double.IsFinite(logScale) && model.Line.Link == Link.LinearHazard => "a hazard of 0 or less",
                > 0 => "an impossibly long life",
                _ => "an impossibly short life",
            };
            faults.Add(path, $"These planning values give {outcome} at stress {level}. Check the intercept, the slope and their units against the relation.");
            return;
        }
    }
}
