using StepStress.Core.Inference.Checks;
using StepStress.Core.Likelihood;

namespace StepStress.Api.Fits.Warnings;

/// <summary>Says why a check of the model could not be made.</summary>
internal static class CheckReasons
{
    public static string? OfCommonShape(Check check, string spread, TestLayout layout) =>
        check switch
        {
            { Obstacle: null } => null,
            { Obstacle: Obstacle.SpreadIsKnown } => $"The {spread} is not estimated.",
            { Obstacle: Obstacle.StressesChange } => "It needs units that each stay at one stress.",
            { Obstacle: Obstacle.TooFewStages } => "It needs failures at two levels or more.",
            { Parts: { } levels } =>
                $"Each level must show a {spread} of its own, and the failures are too few or too tied for that at "
                    + string.Join(", and at ", levels.Take(5).Select(level => layout.Conditions[level]))
                    + (levels.Length > 5 ? $", and at {levels.Length - 5:N0} more." : "."),
            _ => $"The failures are too few to show a life at each level and a {spread} as well.",
        };

    public static string? OfLine(Check check) =>
        check.Obstacle switch
        {
            null => null,
            Obstacle.StressesChange => "It needs a few held stresses to compare, without ramps, rests or cycles.",
            Obstacle.TooFewStages => "It needs failures at more stresses than the line has unknown coefficients.",
            _ => "The failures are too few, or too coarsely timed, to show a life at each stress.",
        };
}
