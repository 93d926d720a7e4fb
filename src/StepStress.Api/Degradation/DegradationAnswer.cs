using StepStress.Api.Pipeline;
using StepStress.Core;
using StepStress.Core.Degradation;
using StepStress.Core.Inference;
using StepStress.Core.Inference.Estimates;
using StepStress.Core.Numerics;

namespace StepStress.Api.Degradation;

/// <summary>Fits the readings, and puts what is found in the contract's terms.</summary>
internal static class DegradationAnswer
{
    /// <exception cref="NoAnswerException">The readings have no best path, or it leads away from the limit.</exception>
    public static DegradationResponse Of(DegradationRequest request)
    {
        var input = new DegradationInput(request);
        var fit = PathFit.Of(input.Test, input.Model);
        var checks = new PathChecks(fit);
        var trend = checks.Trend;
        if (!(fit.ShareCovered > 0))
        {
            throw new NoAnswerException(MovesAway(request, fit, DegradationWarnings.IsClear(trend, fit)));
        }

        var isRepeated = input.Test.IsRepeated;
        var options = new IntervalOptions(request.Intervals!, request.Confidence!.Value, request.Sides!.Value);
        var estimator = new PathEstimator(fit, options);
        var shares = request.Quantiles!;
        var response = new DegradationResponse(
            isRepeated ? ReadingKind.Repeated : ReadingKind.Destructive,
            input.Model.Scale,
            ParametersOf(estimator, input.Test),
            new(
                Array.ConvertAll(shares, share => new QuantileEstimate(share, estimator.Quantile(share))),
                request.MissionTime is { } time ? estimator.Reliability(time) : null
            ),
            new(fit.ShareCovered, Stable.Finite(fit.TimeCovered)),
            new(trend, checks.Path, checks.LifeStressLine),
            fit.IsExact ? null : fit.LogLikelihood,
            fit.IsExact ? null : fit.Aic
        )
        {
            AllowedStress = request.RequiredLife is { } life ? estimator.AllowedStress(shares[0], life) : null,
            Units = isRepeated ? UnitsOf(input, fit) : null,
            OtherScale = fit.IsExact ? null : OnOtherScale(input, shares[0]),
            Reading = request.Reading,
            Warnings = [],
        };
        var warnings = new DegradationWarnings(request, response, fit).All();
        return response with { Warnings = [.. request.Reading?.Warnings ?? [], .. warnings] };
    }

    private static ProjectedUnit[] UnitsOf(DegradationInput input, PathFit fit) =>
        [.. input.UnitNames.Select((name, unit) => new ProjectedUnit(name, Stable.Finite(fit.LifeOf(unit))))];

    private static PathParameters ParametersOf(PathEstimator estimator, DegradationTest test)
    {
        Estimate?[] slopes = [.. Enumerable.Range(0, test.Stress.TermCount).Select(estimator.Slope)];
        return new(slopes, estimator.Power, estimator.Start, estimator.Rate, estimator.ErrorSd)
        {
            StartSd = test.IsRepeated ? estimator.StartSd : null,
            RateSd = test.IsRepeated ? estimator.RateSd : null,
            Correlation = test.IsRepeated ? estimator.Correlation : null,
        };
    }

    private static OtherScale? OnOtherScale(DegradationInput input, double share)
    {
        var scale = input.Model.Scale == ReadingScale.Log ? ReadingScale.Linear : ReadingScale.Log;
        var limit = input.Model.Limit;
        if (limit.Change is not null || limit.Value <= 0 || input.Test.Measurements.Any(one => one.Value <= 0))
        {
            return null;
        }

        try
        {
            var fit = PathFit.Of(input.Test, input.Model with { Scale = scale });
            return fit.ShareCovered > 0 ? new(scale, fit.Aic, Stable.Finite(fit.LifeOfShare(share))) : null;
        }
        catch (NoAnswerException)
        {
            return null;
        }
    }

    private static string MovesAway(DegradationRequest request, PathFit fit, bool isClear)
    {
        var moves = fit.Rises ? "rises" : "falls";
        var path = $"{moves} from {fit.MeanStart:G4}, away from the limit at {fit.MeanLimit:G4}";
        if (!isClear)
        {
            return $"The readings show no clear drift, and their best path {path}. Test for longer, or hotter.";
        }

        var cure = request.Limit switch
        {
            { Change: { } change } => $"Check its sign: you may mean a change of {Wording.Number(-change)}.",
            { Share: > 1 } => "A share above 1 is a rise. For a fall to 70%, give 0.7.",
            { Share: not null } => "A share below 1 is a fall. For a rise of 20%, give 1.2.",
            _ => "Check the limit and its unit. For a limit that is counted from the start, give change or share.",
        };
        return $"The mean reading {path}, so it would never get there. {cure}";
    }
}
