using MathNet.Numerics.LinearAlgebra;
using StepStress.Core.Numerics;
using Name = StepStress.Core.Degradation.WorkingParameters.Name;

namespace StepStress.Core.Degradation;

/// <summary>Finds the maximum of the likelihood of a degradation test.</summary>
internal sealed class PathSearch
{
    private const double LeastPower = PathFit.LeastPower;
    private const double MostPower = PathFit.MostPower;

    /// <summary>The most that one stress may change the log of the rate across the test.</summary>
    private const double WidestSwing = 30;

    /// <summary>Beyond so many readings the likelihood has one clear maximum, and one start is enough.</summary>
    private const int FewReadings = 3000;

    private const int MostRounds = 25;

    /// <summary>
    /// Readings without error would have an endless likelihood, so σ has a floor, as a share of their spread. The
    /// second is tried if rounding defeats the search at the first, as it can where a variance is 0 as well.
    /// </summary>
    private static readonly double[] ErrorFloors = [1e-4, 3e-3];

    private static readonly double[] StartingPowers = [0.5, 1, 0.2, 2.5];

    private readonly DegradationTest test;
    private readonly DegradationModel model;
    private readonly ExposureClock clock;
    private readonly double[] spans;
    private readonly double?[] knownSlopes;

    /// <exception cref="NoAnswerException">The stresses of the test cannot tell the slopes.</exception>
    public PathSearch(DegradationTest test, DegradationModel model)
    {
        this.test = test;
        this.model = model;
        clock = new(test, model.Use);
        if (clock.TestedTerms.Length == 0)
        {
            throw new NoAnswerException("No unit had aged at any reading. Add readings after some time under stress.");
        }

        spans = [.. model.KnownSlopes.Select((_, term) => clock.SpanOf(term))];
        knownSlopes = [.. spans.Select((span, term) => model.KnownSlopes[term] ?? (span > 0 ? null : Unneeded(term)))];
    }

    /// <exception cref="NoAnswerException">The likelihood has no maximum.</exception>
    public PathFit Run() => ErrorFloors.Select(Best).FirstOrDefault(fit => fit is not null) ?? throw NoMaximum();

    private PathFit? Best(double errorFloor)
    {
        var scout = new StartingValues(new(test, model, clock), knownSlopes);
        var starts = (model.KnownPower is { } known ? [known] : StartingPowers)
            .Select(power => (Power: power, Best: scout.SlopesFor(power)))
            .OrderBy(start => start.Best.Squares)
            .Take(test.Measurements.Length > FewReadings ? 1 : StartingPowers.Length);
        var fits = starts.Select(start => From(start.Best.Slopes, start.Power, errorFloor)).ToList();

        // A search that is still rising above the best maximum shows that it is only a local one.
        var highest = fits.Max(found => found.Value);
        return fits.Find(found => found.Fit is not null && found.Value > highest - 0.01).Fit;
    }

    /// <summary>A slope has no bearing on the life if the whole test was at the stress in use.</summary>
    private double? Unneeded(int term)
    {
        var inUse = test.Stress.At(model.Use.Segments[0].Stresses).Terms[term];
        var isHeld = model.Use.IsHeld && Array.TrueForAll(test.Profiles, profile => profile.IsHeld);
        var name = term < test.Stress.Names.Length ? $"the {test.Stress.Names[term]}" : "the product of the stresses";
        return isHeld && Math.Abs(inUse - clock.TestedTerms[0][term]) <= 1e-9 * Math.Abs(inUse)
            ? 0
            : throw new NoAnswerException(
                $"All readings were taken after the same history of {name}, so they cannot tell how it speeds the "
                    + "drift. Give its slope as known, or add readings at another level."
            );
    }

    private (double Value, PathFit? Fit) From(double[] slopes, double power, double errorFloor)
    {
        var likelihood = new PathLikelihood(test, model, clock);
        var point = new StartingValues(likelihood, knownSlopes).Complete(slopes, power);
        var free = FreeParameters(new(point));
        var estimated = free.Count;
        var units = Vector<double>.Build.Dense(point.Count, i => spans.ElementAtOrDefault(i) > 0 ? 1 / spans[i] : 1);
        var curvature = Curvature.Guess(units, free);
        (double, Vector<double>) Bounded(Vector<double> at) =>
            IsInRange(new(at), errorFloor) ? likelihood.At(at) : (double.NegativeInfinity, at);

        var value = double.NegativeInfinity;
        for (var round = 0; round < MostRounds; round++)
        {
            curvature = curvature.RefinedAt(likelihood.At, point);
            var found = QuasiNewton.Maximize(Bounded, point, curvature.ForSearch, tolerance: 1e-10, units / 2);
            var hadArrived = found.Converged && found.Value - value < 1e-7;
            point = found.Point;
            value = found.Value;
            if (HoldAtBounds(new(point), free, errorFloor))
            {
                curvature = Curvature.Guess(units, free);
                value = double.NegativeInfinity;
                continue;
            }

            if (!hadArrived)
            {
                continue;
            }

            // The slopes, the power, the level and the gain come first.
            var isDetermined = Enumerable.Range(0, spans.Length + 3).All(curvature.Determines);
            return (value, isDetermined ? new(likelihood, point, value, curvature.Covariance, estimated) : null);
        }

        return (value, null);
    }

    private List<int> FreeParameters(WorkingParameters parameters)
    {
        Name[] names =
        [
            .. model.KnownPower is null ? [Name.LogPower] : Array.Empty<Name>(),
            Name.Level,
            Name.Gain,
            Name.LogErrorSd,
            .. test.IsRepeated ? [Name.GainSd, Name.Cross, Name.LevelSd] : Array.Empty<Name>(),
        ];
        var slopes = Enumerable.Range(0, spans.Length).Where(term => knownSlopes[term] is null);
        return [.. slopes, .. names.Select(parameters.IndexOf)];
    }

    /// <summary>The search may go a little past the bounds, so that it is seen to have left them.</summary>
    private bool IsInRange(WorkingParameters parameters, double errorFloor)
    {
        var power = parameters.Power;
        bool IsTooSteep(double slope, int term) =>
            knownSlopes[term] is null && Math.Abs(slope) * spans[term] * power > WidestSwing;

        return (model.KnownPower is not null || power is > LeastPower / 2 and < 2 * MostPower)
            && parameters.ErrorSd > errorFloor / 2
            && !parameters.Slopes.Where(IsTooSteep).Any();
    }

    /// <summary>Puts a parameter that has passed its bound on it, and holds it there. True if there was one.</summary>
    private static bool HoldAtBounds(WorkingParameters parameters, List<int> free, double errorFloor)
    {
        bool Hold(Name name, double least, double most)
        {
            var within = Math.Clamp(parameters[name], Math.Log(least), Math.Log(most));
            var isHeld = within != parameters[name] && free.Remove(parameters.IndexOf(name));
            parameters[name] = isHeld ? within : parameters[name];
            return isHeld;
        }

        return Hold(Name.LogPower, LeastPower, MostPower) | Hold(Name.LogErrorSd, errorFloor, double.MaxValue);
    }

    private NoAnswerException NoMaximum()
    {
        string[] unknown =
        [
            .. model.KnownPower is null ? ["the power"] : Array.Empty<string>(),
            .. knownSlopes.Contains(null) ? ["the slope"] : Array.Empty<string>(),
        ];
        return new(
            unknown.Length == 0
                ? "These readings have no best path. Check that each unit was read at several different times."
                : $"These readings cannot settle {string.Join(" and ", unknown)}. That happens when they show no clear "
                    + "drift, when they drift at only one level, or when the stresses rise together. Give "
                    + $"{string.Join(" or ", unknown)} as known, or add readings."
        );
    }
}
