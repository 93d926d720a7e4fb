using StepStress.Core.Numerics;
using StepStress.Core.Planning.Models;

namespace StepStress.Core.Planning.Criteria;

/// <summary>C and AV: the variance of one quantity at use, from a test of <paramref name="units"/>.</summary>
internal sealed class VarianceCriterion(CriterionName name, Target target, int units) : Criterion(name)
{
    public override double Loss(in Outcome outcome) =>
        outcome.Information.Factor() is { IsPositive: true } factored ? Math.Log(factored.Variance(target.Gradient)) : double.PositiveInfinity;

    public override double? Value(double loss) => Stable.Finite(Math.Exp(loss + target.LogFactor) / units);
}

/// <summary>A: the sum of the parameters' variances (Han and Ng, 2012, section 3.3).</summary>
internal sealed class AverageVarianceCriterion(ReportedParameter[] parameters) : Criterion(CriterionName.A)
{
    public override double Loss(in Outcome outcome)
    {
        var factored = outcome.Information.Factor();
        var sum = 0.0;
        foreach (var parameter in parameters)
        {
            sum += factored.Variance(parameter.Gradient);
        }

        return factored.IsPositive ? Math.Log(sum) : double.PositiveInfinity;
    }

    public override double? Value(double loss) => Stable.Finite(Math.Exp(loss));
}

/// <summary>D: the determinant, with no root taken, as in the papers.</summary>
internal sealed class DeterminantCriterion(ReportedParameter[] parameters) : Criterion(CriterionName.D)
{
    private readonly double logJacobian =
        2 * Math.Log(Math.Abs((parameters[0].Direction.X * parameters[1].Direction.Y) - (parameters[0].Direction.Y * parameters[1].Direction.X)));

    public override double Loss(in Outcome outcome) =>
        outcome.Information.Factor() is { IsPositive: true } factored ? -factored.LogDeterminant - logJacobian : double.PositiveInfinity;

    public override double? Value(double loss) => Stable.Finite(Math.Exp(-loss));
}

/// <summary>T: the trace of the information, which Han and Balakrishnan (section 4.3) call A. It can favour a singular plan.</summary>
internal sealed class TraceCriterion(ReportedParameter[] parameters) : Criterion(CriterionName.T)
{
    public override double Loss(in Outcome outcome)
    {
        var sum = 0.0;
        foreach (var parameter in parameters)
        {
            sum += outcome.Information.Between(parameter.Direction, parameter.Direction);
        }

        return sum > 0 ? -Math.Log(sum) : double.PositiveInfinity;
    }

    public override double? Value(double loss) => Stable.Finite(Math.Exp(-loss));
}
