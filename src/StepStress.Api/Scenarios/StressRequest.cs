using System.Text.Json.Serialization;
using FluentValidation;
using StepStress.Api.Pipeline;
using StepStress.Core.Life;

namespace StepStress.Api.Scenarios;

/// <summary>The stress in use and on test.</summary>
public sealed record StressRequest
{
    internal const int MostLevels = 20;

    /// <summary>The stress in normal use, in <c>unit</c>; up to 1e15 in size.</summary>
    public required double Use { get; init; }

    /// <summary>
    /// The stress of each step or level, in <c>unit</c>. In a plan: 2 to 20 (geometric: 2), rising, none below <c>use</c>.
    /// In a step-stress fit: one for each step, in the order run. A constant-stress fit has none.
    /// </summary>
    [JsonConverter(typeof(ShortList))]
    public double[]? Levels { get; init; }

    /// <summary>How life depends on stress. Default <c>linear</c>; <c>inversePower</c> needs stresses above 0.</summary>
    public StressRelation? Relation { get; init; }

    /// <summary>A label of up to 60 characters, such as kV. <c>arrhenius</c> requires it, as C, K or F.</summary>
    public string? Unit { get; init; }

    internal StressScale Scale => StressScale.Of(Relation ?? StressRelation.Linear, Unit)!;

    internal StressRequest WithDefaults() => this with { Relation = Relation ?? StressRelation.Linear };

    /// <summary>Checks that the relation can transform the stresses.</summary>
    internal bool CheckScale(Faults faults)
    {
        if (
            !faults.Require(
                StressScale.Of(Relation ?? StressRelation.Linear, Unit) is not null,
                "stress.unit",
                "The arrhenius relation needs the temperature's unit: C, K or F."
            )
        )
        {
            return false;
        }

        var holds = Transforms(Use, faults, "stress.use");
        for (var i = 0; i < Levels?.Length; i++)
        {
            holds &= FaultOf(Levels[i]) is null || Transforms(Levels[i], faults, $"stress.levels[{i}]");
        }

        return holds;
    }

    internal bool Transforms(double stress, Faults faults, string path) => FaultOf(stress) is not { } fault || faults.Require(false, path, fault);

    /// <summary>Why the relation cannot transform a stress; null if it can.</summary>
    internal string? FaultOf(double stress) =>
        stress > Scale.Lowest + 1e-15 ? null
        : Relation == StressRelation.Arrhenius
            ? $"Must be above absolute zero, which is {Scale.Lowest} in this unit, but is {Wording.Number(stress)}."
        : $"Must be above 0 for the inversePower relation, but is {Wording.Number(stress)}.";

    /// <summary>False for stresses so close that their difference is mostly rounding.</summary>
    internal bool AreApart(double one, double other)
    {
        var (a, b) = (Scale.Transform(one), Scale.Transform(other));
        return Math.Abs(a - b) > Math.Max(1e-15, 1e-9 * Math.Abs(a));
    }

    internal sealed class Validator : AbstractValidator<StressRequest>
    {
        public Validator()
        {
            RuleFor(stress => stress.Use).Within(Bounds.Stress);
            RuleFor(stress => stress.Levels).ListOf(2, MostLevels, Bounds.Stress);
            RuleFor(stress => stress.Unit).Label(60);
        }
    }
}
