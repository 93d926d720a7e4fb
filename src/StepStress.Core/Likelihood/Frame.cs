using StepStress.Core.Life;
using StepStress.Core.Numerics;

namespace StepStress.Core.Likelihood;

/// <summary>
/// The working parameters of a fit: a height a, a slope b for each unknown term, and ln σ if it is unknown. The
/// unknown terms are made uncorrelated over the tested conditions and scaled to u, from −1 to 1. The line's height is
/// <see cref="Origin"/> + <see cref="Unit"/> · (a + b·u) + the known slopes' part.
/// </summary>
public sealed class Frame
{
    /// <summary>A term with no more than this share of its variance left, beside the earlier terms, is their sum.</summary>
    private const double Collinear = 1e-12;

    private readonly SmallVector centre;

    /// <summary>The slopes where all working parameters are 0: each known one, and a value within each range.</summary>
    private readonly SmallVector baseSlopes;

    /// <summary>uₖ = weights · (terms − centre) − shift. The weights reach no further than that slope's own term.</summary>
    private readonly List<(int Term, SmallVector Weights, double Shift)> axes = [];

    public Frame(ModelChoice model, TestResults results)
    {
        Model = model;
        Stress = results.Layout.Stress;
        var tested = results.Tested;
        centre = 0.5 * (tested.Low + tested.High);
        var covariance = CovarianceOf(tested.Conditions);
        for (var term = 0; term < Stress.TermCount; term++)
        {
            if (model.KnownSlope(term) is { } slope)
            {
                baseSlopes = baseSlopes.With(term, slope);
            }
            else if (model.SlopeRange(term) is null)
            {
                Confounded ??= AddAxis(term, tested, covariance);
            }
        }

        // Slopes with ranges come last and are not mixed with each other, so each range bounds one working parameter.
        var freeAxes = axes.Count;
        for (var term = 0; term < Stress.TermCount; term++)
        {
            if (model.SlopeRange(term) is var (low, high))
            {
                baseSlopes = baseSlopes.With(term, Math.Clamp(0, low, high));
                AddAxisWithin(term, high - low, tested, covariance, freeAxes);
                var unit = axes[^1].Weights[term];
                var side = new Box.Side(axes.Count, (low - baseSlopes[term]) / unit, (high - baseSlopes[term]) / unit);
                Bounds = new([.. Bounds.Sides, side]);
            }
        }

        var meanOffset = 0.0;
        foreach (var condition in tested.Conditions)
        {
            meanOffset += condition.Offset / tested.Conditions.Count;
        }

        LogTypicalLife = Math.Log(results.TotalTime / Math.Max(1, results.Failures));
        Origin = model.Link == Link.LogLife ? LogTypicalLife - meanOffset : 0;
        Unit = model.Link == Link.LogLife ? 1 : Math.Exp(meanOffset - LogTypicalLife);
        SpreadAxis = model.EstimatesSpread ? SmallVector.Axis(1 + Slopes) : default;
    }

    public ModelChoice Model { get; }

    public StressModel Stress { get; }

    /// <summary>The terms that the test cannot tell apart, or the one that it never varied; null if all is well.</summary>
    public int[]? Confounded { get; }

    /// <summary>The slopes' ranges, in the working parameters.</summary>
    public Box Bounds { get; } = Box.Unbounded;

    /// <summary>How many slopes are estimated. They are the parameters from 1 on.</summary>
    public int Slopes => axes.Count;

    /// <summary>How many parameters are estimated.</summary>
    public int Size => 1 + Slopes + (Model.EstimatesSpread ? 1 : 0);

    /// <summary>The direction of ln σ; all zeros where it is known.</summary>
    public SmallVector SpreadAxis { get; }

    public double LogTypicalLife { get; }

    public double Origin { get; }

    public double Unit { get; }

    /// <summary>(1, u): what a point's entries multiply.</summary>
    public SmallVector Position(in SmallVector terms)
    {
        var position = SmallVector.Axis(0);
        var distance = terms - centre;
        for (var k = 0; k < axes.Count; k++)
        {
            position = position.With(1 + k, axes[k].Weights.Dot(distance) - axes[k].Shift);
        }

        return position;
    }

    /// <summary>The line's height where all working parameters are 0.</summary>
    public double BaseHeight(in SmallVector terms) => Origin + baseSlopes.Dot(terms - centre);

    /// <summary>A term's slope where all working parameters are 0.</summary>
    public double BaseSlope(int term) => baseSlopes[term];

    /// <summary>The term whose slope a working parameter brings in.</summary>
    public int TermOf(int parameter) => axes[parameter - 1].Term;

    public double LogSigmaAt(in SmallVector point) => Model.KnownSigma is { } sigma ? Math.Log(sigma) : point.Dot(SpreadAxis);

    /// <summary>The size of the greatest working slope.</summary>
    public double Steepness(in SmallVector point) => point.With(0, 0).With(1 + Slopes, 0).MaxNorm;

    /// <summary>The gradient of a term's slope, which is linear in the point; zeros if it is known.</summary>
    public SmallVector SlopeGradient(int term)
    {
        var gradient = default(SmallVector);
        for (var k = 0; k < axes.Count; k++)
        {
            gradient = gradient.With(1 + k, Unit * axes[k].Weights[term]);
        }

        return gradient;
    }

    public LifeModel LifeAt(in SmallVector point)
    {
        var slopes = baseSlopes;
        for (var k = 0; k < axes.Count; k++)
        {
            slopes += Unit * point[1 + k] * axes[k].Weights;
        }

        var line = new LifeLine(Model.Link, centre, Origin + (Unit * point.Dot(Position(centre))), slopes);
        return new(new(Model.Family, Model.KnownSigma ?? Math.Exp(LogSigmaAt(point))), Stress, line);
    }

    /// <summary>The inverse of <see cref="LifeAt"/>, for a life that has the known values.</summary>
    public SmallVector PointOf(LifeModel life)
    {
        var point = Math.Log(life.Law.Sigma) * SpreadAxis;
        foreach (var axis in axes)
        {
            point += (life.Line.Slopes[axis.Term] - baseSlopes[axis.Term]) * SlopeDirection(axis.Term).With(0, 0);
        }

        return point.With(0, ((life.Line.HeightAt(centre) - Origin) / Unit) - point.Dot(Position(centre)));
    }

    /// <summary>The estimated parameters as users see them, at a point.</summary>
    public List<NamedParameter> ParametersAt(in SmallVector point)
    {
        List<NamedParameter> named = [new("intercept", Unit * Position(default), 1 / Unit * SmallVector.Axis(0))];
        foreach (var axis in axes.OrderBy(axis => axis.Term))
        {
            named.Add(new(Stress.SlopeName(axis.Term), SlopeGradient(axis.Term), SlopeDirection(axis.Term)));
        }

        if (Model.EstimatesSpread)
        {
            var sigma = Math.Exp(LogSigmaAt(point));
            named.Add(new("sigma", sigma * SpreadAxis, 1 / sigma * SpreadAxis));
        }

        return named;
    }

    /// <summary>How the point moves when one slope grows by 1 and the intercept stays.</summary>
    private SmallVector SlopeDirection(int term)
    {
        var left = SmallVector.Axis(term);
        var direction = default(SmallVector);
        for (var k = axes.Count - 1; k >= 0; k--)
        {
            var share = left[axes[k].Term] / axes[k].Weights[axes[k].Term];
            direction = direction.With(1 + k, share);
            left -= share * axes[k].Weights;
        }

        return 1 / Unit * direction.With(0, -direction.Dot(Position(default)));
    }

    private SymmetricMatrix CovarianceOf(List<Condition> conditions)
    {
        var covariance = new SymmetricMatrix(Stress.TermCount);
        var mean = default(SmallVector);
        foreach (var condition in Stress.TermCount > 1 ? conditions : [])
        {
            var distance = condition.Terms - centre;
            covariance.AddOuter(1.0 / conditions.Count, distance);
            mean += 1.0 / conditions.Count * distance;
        }

        covariance.AddOuter(-1, mean);
        return covariance;
    }

    /// <summary>Returns the terms that are confounded, if this one adds nothing to the earlier ones.</summary>
    private int[]? AddAxis(int term, TestedRange tested, in SymmetricMatrix covariance)
    {
        if (!tested.Varies(term))
        {
            return [term];
        }

        var weights = Orthogonalized(term, covariance, axes.Count);
        if (axes.Count > 0 && !(covariance.Between(weights, weights) > Collinear * covariance[term, term]))
        {
            var widths = tested.High - tested.Low;
            bool Contributes(int other) => Math.Abs(weights[other]) * widths[other] > 1e-6 * widths[term];
            return [.. Enumerable.Range(0, term + 1).Where(Contributes)];
        }

        var (low, high) = tested.RangeAlong(weights, centre);
        axes.Add((term, 2 / (high - low) * weights, (high + low) / (high - low)));
        return null;
    }

    /// <summary>Where the test hardly varies the term, the width of the slope's range sets the working unit.</summary>
    private void AddAxisWithin(int term, double width, TestedRange tested, in SymmetricMatrix covariance, int freeAxes)
    {
        var weights = Orthogonalized(term, covariance, freeAxes);
        var (low, high) = tested.RangeAlong(weights, centre);
        var unit = Math.Min(2 / (high - low), width);
        axes.Add((term, unit * weights, unit * (high + low) / 2));
    }

    /// <summary>One step of Gram and Schmidt: the part of a term that is uncorrelated with the first axes.</summary>
    private SmallVector Orthogonalized(int term, in SymmetricMatrix covariance, int count)
    {
        var weights = SmallVector.Axis(term);
        foreach (var (_, earlier, _) in axes.Take(count))
        {
            weights -= covariance.Between(weights, earlier) / covariance.Between(earlier, earlier) * earlier;
        }

        return weights;
    }
}
