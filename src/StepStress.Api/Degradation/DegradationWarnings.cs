using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;
using StepStress.Core;
using StepStress.Core.Degradation;
using StepStress.Core.Inference;

namespace StepStress.Api.Degradation;

/// <summary>What to know before trusting a life that is projected from readings.</summary>
internal sealed class DegradationWarnings(DegradationRequest request, DegradationResponse response, PathFit fit)
{
    /// <summary>The level at which a check of the model fails. Among many readings, 5% would flag trifles.</summary>
    public const double Significance = 0.01;

    /// <summary>With fewer units the scatter is underestimated, and the limits cover too little.</summary>
    private const int FewUnits = 10;
    private const int ManyUnits = 30;

    /// <summary>A difference in AIC up to this leaves two models about as well supported.</summary>
    private const double CloseAic = 4;

    private Estimate Life => response.AtUse.Quantiles[0].Life;

    /// <summary>A search over slopes and powers finds some trend even in noise, so more is asked of it.</summary>
    public static bool IsClear(AddedTermsTest? trend, PathFit fit)
    {
        var isSearched = fit.Model.KnownPower is null || fit.Model.KnownSlopes.Contains(null);
        return trend?.PValue < (isSearched ? Significance : 0.05);
    }

    public IEnumerable<Warning> All() => [.. OfPath(), .. OfStress(), .. OfScale(), .. OfLife(), .. OfReadings()];

    private static string PValue(AddedTermsTest test) => test.PValue < 1e-4 ? "p < 0.0001" : $"p = {test.PValue:G2}";

    private IEnumerable<Warning> OfPath()
    {
        if (!IsClear(response.Checks.Trend, fit))
        {
            yield return new(
                "no-clear-trend",
                "The drift is no larger than chance could give, so the life is little more than a guess. Test for "
                    + "longer or at a higher stress, or measure more precisely."
            );
        }

        if (response.Checks.Path is { PValue: < Significance } path)
        {
            yield return new(
                "path-contradicted",
                $"The residuals bend with time ({PValue(path)}): the readings do not follow this power of time. They "
                    + "may level off, speed up, or settle at first. The life and its limits do not allow for that. "
                    + "Look at the residuals; try the other scale, another power, or leaving out an early settling."
            );
        }

        if (fit.PowerIsAtBound)
        {
            var shape = fit.Power < 1 ? "follow the log of time, or flatten sooner" : "change very suddenly";
            yield return new(
                "power-at-bound",
                $"The readings {shape}, so the power is held at {fit.Power:G2}, the end of its range. The limits do "
                    + "not allow for that, and the fitted start means little. Give known.power if theory has one."
            );
        }

        if (fit.ShareCovered < 0.2)
        {
            yield return new(
                "far-extrapolation",
                $"The mean reading has covered only {Labels.Percent(fit.ShareCovered)} of the way to the limit. The "
                    + "rest is taken from the model, and the limits do not allow for a path that changes later."
            );
        }
    }

    private IEnumerable<Warning> OfStress()
    {
        var setup = request.Setup;
        foreach (var stress in Enumerable.Range(0, setup.Count).Where(stress => !fit.SpeedsDrift(stress)))
        {
            yield return new(
                "life-rises-with-stress",
                $"The fitted drift is slower at a higher {setup.NameOf(stress)}, which is not how acceleration works. "
                    + "Check each reading's stress and the sign of any known slope."
            );
        }

        if (response.Checks.LifeStressLine is { PValue: < Significance } line)
        {
            yield return new(
                "line-contradicted",
                $"The levels do not lie on one life-stress line ({PValue(line)}). Another mechanism may act at the "
                    + "highest stress. Try leaving that level out, or another relation."
            );
        }

        if (request.RequiredLife is not null && response.AllowedStress is null)
        {
            yield return new(
                "no-allowed-stress",
                "No stress gives the required life under this fit, or the readings do not tell how life depends on it."
            );
        }
    }

    private IEnumerable<Warning> OfScale()
    {
        if (response.OtherScale is not { } other || other.Aic > response.Aic + CloseAic)
        {
            yield break;
        }

        var isBetter = other.Aic < response.Aic - CloseAic;
        var ratio = (other.Life ?? double.PositiveInfinity) / (Life.Value ?? double.PositiveInfinity);
        if (ratio is > 2 or < 0.5 || (isBetter && ratio is > 1.25 or < 0.8))
        {
            var life = other.Life is null ? "no end to the life" : $"a life of {Labels.Rough(other.Life)}";
            yield return new(
                "scale-matters",
                $"The {EnumNames.Of(other.Scale)} scale fits {(isBetter ? "better" : "about as well")}, and gives "
                    + $"{life} in place of {Labels.Rough(Life.Value)}. The limits do not allow for that choice. "
                    + "Choose the scale by the physics of the drift, or go by the shorter life."
            );
        }
    }

    private IEnumerable<Warning> OfLife()
    {
        var options = new IntervalOptions(request.Intervals!, Sides: request.Sides!.Value);
        foreach (var (share, life) in response.AtUse.Quantiles)
        {
            var failed = Labels.Level(share);
            if (life.Value is null or 0)
            {
                yield return life.Value is null
                    ? new("quantile-not-reached", $"So many units drift too slowly, or away, that {failed} never fail.")
                    : new("limit-within-scatter", $"More than {failed} of the units start past the limit. Check it.");
            }
            else if (life.Intervals.Values.Any(one => one is null || one.Lower == 0 || options.IsUnbounded(one)))
            {
                yield return new(
                    "unbounded-interval",
                    $"The readings leave the time by which {failed} fail without a limit on one side."
                );
            }
        }
    }

    private IEnumerable<Warning> OfReadings()
    {
        var (test, parameters) = (fit.Test, response.Parameters);
        var count = test.IsRepeated ? test.Units : test.Measurements.Length;
        if (count < FewUnits)
        {
            yield return new(
                "weak-data",
                $"Only {count} {(test.IsRepeated ? "units" : "specimens")} show the scatter, so the limits are too "
                    + "close, above all for early failures."
            );
        }
        else if (test.IsRepeated && count < ManyUnits && test.Profiles.All(profile => profile.IsHeld))
        {
            yield return new(
                "small-test",
                $"With {count} units, each at one stress, the limits are somewhat too close. In simulated tests of 15 "
                    + "such units, 95% likelihood limits covered about 92%."
            );
        }

        (string Name, Estimate? Sd)[] spreads =
        [
            ("the units' starts", parameters.StartSd),
            ("the units' rates", parameters.RateSd),
            ("the readings about their paths", parameters.ErrorSd),
        ];
        if (spreads.Where(spread => spread.Sd?.Value == 0).Select(spread => spread.Name).ToList() is [_, ..] none)
        {
            yield return new(
                "variance-zero",
                $"The scatter of {Labels.List(none)} is estimated as 0. Some may exist all the same: likelihood "
                    + "limits allow for that among units, and Wald limits do not."
            );
        }

        if (request.Reference is { } reference)
        {
            yield return new(
                "reference-left-out",
                $"Every reading at time 0 is {Wording.Number(reference)}, so those are taken as a reference and not "
                    + "as measurements. They are left out of the fit."
            );
        }

        if (!test.IsRepeated && request.Readings[0].Unit is not null)
        {
            yield return new("units-read-once", "No unit was read twice, so the readings are taken as destructive.");
        }
    }
}
