namespace StepStress.Core.Numerics;

/// <summary>A parameter as users see it, related to the well-scaled parameters that the computation works in.</summary>
/// <param name="Gradient">Of this parameter, in the working parameters.</param>
/// <param name="Direction">How the working parameters move when this one alone grows by 1.</param>
public sealed record ReportedParameter(string Name, Triple Gradient, Triple Direction);

/// <summary>A matrix over named parameters.</summary>
/// <param name="Parameters">The name of each row and column.</param>
/// <param name="Values">The rows. An entry too large for a number is null.</param>
public sealed record ParameterMatrix(string[] Parameters, double?[][] Values)
{
    public static ParameterMatrix Fisher(IReadOnlyList<ReportedParameter> parameters, Symmetric information) =>
        Over(parameters, (a, b) => information.Between(a.Direction, b.Direction));

    /// <summary>Null where the information is singular.</summary>
    public static ParameterMatrix? Covariance(IReadOnlyList<ReportedParameter> parameters, Symmetric information)
    {
        var factored = information.Factor();
        return factored.IsPositive ? Over(parameters, (a, b) => a.Gradient.Dot(factored.Solve(b.Gradient))) : null;
    }

    private static ParameterMatrix Over(IReadOnlyList<ReportedParameter> parameters, Func<ReportedParameter, ReportedParameter, double> entry)
    {
        var names = new string[parameters.Count];
        var values = new double?[names.Length][];
        for (var i = 0; i < names.Length; i++)
        {
            names[i] = parameters[i].Name;
            values[i] = new double?[names.Length];
            for (var j = 0; j <= i; j++)
            {
                // Adding zero turns −0 into 0.
                values[i][j] = values[j][i] = Stable.Finite(entry(parameters[i], parameters[j]) + 0.0);
            }
        }

        return new(names, values);
    }
}
