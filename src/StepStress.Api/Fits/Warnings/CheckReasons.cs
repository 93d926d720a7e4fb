using StepStress.Core.Inference.Checks;
using StepStress.Core.Likelihood;

namespace StepStress.Api.Fits.Warnings;

/// <summary>Says why a check of the model could not be made.</summary>
internal static class CheckReasons
{
    private const string NoFit = "There is no fitted line to test.";

    public static string? OfCommonShape(Check check, string spread, TestLayout layout) =>
        check switch
        {
            { Obstacle: null } => null,
            { Obstacle: Obstacle.SpreadIsKnown } => $"The {spread} is not estimated.",
            { Obstacle: Obstacle.StressesChange } => "It needs units that each stay at one stress.",
            { Obstacle: Obstacle.NoFit } => NoFit,
            { Obstacle: Obstacle.LimitedFailure } => "It is not made where only a share of the units can fail.",
            { Obstacle: Obstacle.TooFewStages } => "It needs failures at two levels or more.",
            { Parts: { } levels } =>
                $"Each level must show a {spread} of its own, and the failures are too few or too tied for that at "
                    + string.Join(", and at ", levels.Take(5).Select(level => layout.Conditions[level]))
                    + (levels.Length > 5 ? $", and at {levels.Length - 5:N0} more." : "."),
            _ => $"The failures are too few to show a life at each level and a {spread} as well.",
        };

    public static string? OfGroups(Check check, string[] names) =>
        check switch
        {
            { Obstacle: null } => null,
            { Obstacle: Obstacle.TooFewStages } => "It needs two groups or more, with failures.",
            { Obstacle: Obstacle.SpreadIsKnown } => "No slope or spread is estimated in which they could differ.",
            { Obstacle: Obstacle.GroupsFollowStress } =>
                "Each group was tested at a stress of its own, so the stress may explain any difference.",
            { Parts: { } groups } =>
                "These groups have too few failures for a fit of their own: "
                    + $"{string.Join(", ", groups.Select(i => names[i]))}.",
            _ => "The results give no fit of the groups.",
        };

    public static string? OfLine(Check check) =>
        check.Obstacle switch
        {
            null => null,
            Obstacle.NoFit => NoFit,
            Obstacle.StressesChange => "It needs a few held stresses to compare, without ramps, rests or cycles.",
            Obstacle.TooFewStages => "It needs failures at more stresses than the line has unknown coefficients.",
            _ => "The failures are too few, or too coarsely timed, to show a life at each stress.",
        };
}
