using System.Numerics;
using FluentValidation;
using FluentValidation.Results;

namespace StepStress.Api.Pipeline;

/// <summary>The rules that single fields share. Each passes over a field that is absent.</summary>
internal static class Rules
{
    public static void Within<T, TNumber>(this IRuleBuilder<T, TNumber?> rule, Bounds bounds)
        where TNumber : struct, INumber<TNumber> =>
        rule.Must(value => value is not { } number || bounds.Holds(double.CreateChecked(number)))
            .WithMessage((_, value) => bounds.Complaint(double.CreateChecked(value!.Value)));

    public static void Within<T>(this IRuleBuilder<T, double> rule, Bounds bounds) =>
        rule.Must(bounds.Holds).WithMessage((_, value) => bounds.Complaint(value));

    public static void ListOf<T, TNumber>(this IRuleBuilder<T, TNumber[]?> rule, int fewest, int most, Bounds bounds)
        where TNumber : INumber<TNumber> =>
        rule.Custom(
            (list, context) =>
            {
                if (list?.Length < fewest || list?.Length > most)
                {
                    context.AddFailure($"Must have {fewest} to {most} entries, but has {list.Length:N0}.");
                    return;
                }

                for (var i = 0; i < list?.Length; i++)
                {
                    if (double.CreateChecked(list[i]) is var value && !bounds.Holds(value))
                    {
                        context.AddFailure(new ValidationFailure($"{context.PropertyPath}[{i}]", bounds.Complaint(value)));
                    }
                }
            }
        );

    /// <summary>A list of names: not empty, and none twice.</summary>
    public static void Choices<T, TName>(this IRuleBuilder<T, TName[]?> rule)
        where TName : struct, Enum =>
        rule.Must(list => list is not [])
            .WithMessage("Must not be empty. Name at least one, or leave it out for the default.")
            .Must(list => list is null || list.Distinct().Count() == list.Length)
            .WithMessage("Names an entry twice. Keep one.");

    /// <summary>Text that is shown in pages and pictures, which cannot hold control characters.</summary>
    public static void Label<T>(this IRuleBuilder<T, string?> rule, int longest) =>
        rule.Must(text => !(text?.Length > longest))
            .WithMessage($"Must be at most {longest} characters long.")
            .Must(text => text?.Any(letter => char.IsControl(letter) || letter >= '\uFFFE') != true)
            .WithMessage("Must be one line of text, without tabs or other control characters.");
}
