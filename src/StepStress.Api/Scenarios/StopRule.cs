using StepStress.Api.Pipeline;
using StepStress.Core.Information;

namespace StepStress.Api.Scenarios;

/// <summary>The rules for a test that ends at a number of failures.</summary>
internal static class StopRule
{
    public static readonly Bounds Failures = new(1, Scenario.MostUnits);

    public static void Check(int? stop, long? units, string path, Faults faults) =>
        faults.Require(!(stop > units), path, $"Must be at most the {units:N0} units on test, but is {stop:N0}.");
}
