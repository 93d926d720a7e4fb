using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace StepStress.Core.Degradation;

/// <summary>An F test of whether further terms improve the mean path.</summary>
/// <param name="Statistic">F; from 0.</param>
/// <param name="DegreesOfFreedom">The number of terms added.</param>
/// <param name="PValue">From 0 to 1. A small one speaks against the model.</param>
public sealed record AddedTermsTest(double Statistic, int DegreesOfFreedom, double PValue);

/// <summary>
/// Checks of a degradation fit. The model is linearized about the fit, and terms are added to its mean by generalized
/// least squares, so the checks allow for the units' scatter and for what was estimated.
/// </summary>
public sealed class PathChecks
{
    private readonly PathFit fit;
    private readonly double[] u;
    private readonly double[] ones;

    /// <summary>The directions in which the estimated parameters move the mean path.</summary>
    private readonly double[][] fitted;

    public PathChecks(PathFit fit)
    {
        this.fit = fit;
        u = fit.Likelihood.Regressors(fit.Parameters.Slopes, fit.Power);
        ones = Array.ConvertAll(u, _ => 1.0);
        fitted = [ones, u, .. fit.Likelihood.Tangents(fit.Parameters, u).Where((_, i) => !fit.IsHeld(i))];
    }

    /// <summary>Against no drift at all. It takes the slopes and the power as given.</summary>
    public AddedTermsTest? Trend => Test([ones], [u], BetweenUnits, isOfFit: false);

    /// <summary>Against a path that bends more or less than the power allows. Null with too few read-outs.</summary>
    public AddedTermsTest? Path
    {
        get
        {
            // The terms are powers of the progress. A small power would crowd all read-outs near a progress of 1.
            var logs = fit.Paths.Clock.LogExposures;
            var latest = logs.Max();
            var power = Math.Max(fit.Power, 0.25);
            double[] Term(int order) => Array.ConvertAll(logs, log => Math.Exp(order * power * (log - latest)));
            var withinUnits = fit.Test.Measurements.Length - (fit.Test.IsRepeated ? 2 * fit.Test.Units : 0);
            return fit.IsExact ? null : Test(fitted, [Term(2), Term(3)], withinUnits);
        }
    }

    /// <summary>Against a bend in the line of log life on one stress. Null with fewer than three levels.</summary>
    public AddedTermsTest? LifeStressLine
    {
        get
        {
            if (fit.Test.Stress.TermCount != 1 || fit.IsHeld(0) || !fit.Test.Profiles.All(profile => profile.IsHeld))
            {
                return null;
            }

            var readOuts = fit.Paths.Clock.ReadOuts;
            var centre = readOuts[fit.Likelihood.Reference].MeanTerms[0];
            var bend = u.Select((at, i) => (1 + (fit.Power * at)) * Math.Pow(readOuts[i].MeanTerms[0] - centre, 2));
            return Test(fitted, [[.. bend]], BetweenUnits);
        }
    }

    private int BetweenUnits => fit.Test.IsRepeated ? fit.Test.Units + 1 : fit.Test.Measurements.Length;

    /// <param name="observations">The independent observations that bear on the added terms.</param>
    /// <param name="isOfFit">True to explain the fit's residuals, and false to explain the readings.</param>
    private AddedTermsTest? Test(double[][] kept, double[][] added, int observations, bool isOfFit = true)
    {
        var products = Products([.. kept, .. added], isOfFit);
        var sizes = products.Diagonal();
        var last = products.RowCount - 1;
        var explained = 0.0;
        var terms = 0;

        // Each column is swept out of the later ones, unless the earlier ones have left nothing of it.
        for (var i = 0; i < last; i++)
        {
            if (products[i, i] > 1e-9 * sizes[i])
            {
                explained += i < kept.Length ? 0 : products[i, last] * products[i, last] / products[i, i];
                terms += i < kept.Length ? 0 : 1;
                products -= products.Column(i).OuterProduct(products.Column(i)) / products[i, i];
            }
        }

        var freedom = observations - kept.Length - terms;
        if (terms == 0 || freedom < 1)
        {
            return null;
        }

        // The fitted variances make the whitened residuals' squares add up to the number of observations.
        var left = isOfFit ? Math.Max(observations - explained, 1e-9 * observations) : observations;
        var statistic = explained / terms / (left / freedom);
        var pValue = SpecialFunctions.BetaRegularized(freedom / 2.0, terms / 2.0, left / (left + explained));
        return new(statistic, terms, pValue);
    }

    /// <summary>Cᵀ V⁻¹ C, where C has the given columns and then what is to be explained.</summary>
    private Matrix<double> Products(double[][] columns, bool isOfFit)
    {
        var (likelihood, test) = (fit.Likelihood, fit.Test);
        var line = PathLikelihood.Line.Of(fit.Parameters);
        var size = columns.Length + 1;
        var products = new double[size, size];
        var row = new double[size];
        var sums = new (double Plain, double Weighted)[size];
        for (var unit = 0; unit < test.Units; unit++)
        {
            Array.Clear(sums);
            var (start, end) = test.RangeOf(unit);
            for (var i = start; i < end; i++)
            {
                var readOut = test.ReadOutOf[i];
                var mean = isOfFit ? line.Level + (line.Gain * u[readOut]) : 0;
                for (var a = 0; a < size; a++)
                {
                    row[a] = a < columns.Length ? columns[a][readOut] : likelihood.Values[i] - mean;
                    sums[a] = (sums[a].Plain + row[a], sums[a].Weighted + (row[a] * u[readOut]));
                    for (var b = 0; b <= a; b++)
                    {
                        products[a, b] += row[a] * row[b];
                    }
                }
            }

            var covariance = likelihood.Unit(unit, u, line).Covariance;
            for (var a = 0; a < size; a++)
            {
                var (level, gain) = covariance.Effects(sums[a].Plain, sums[a].Weighted);
                for (var b = 0; b <= a; b++)
                {
                    products[a, b] -= (level * sums[b].Plain) + (gain * sums[b].Weighted);
                }
            }
        }

        return Matrix<double>.Build.Dense(size, size, (a, b) => products[Math.Max(a, b), Math.Min(a, b)])
            / line.ErrorVariance;
    }
}
