using System.Collections;
using System.Numerics;
using FluentValidation;
using FluentValidation.Validators;

namespace StepStress.Api.Pipeline;

/// <summary>The rules that single fields share, in the service's words. Each passes a field that is absent.</summary>
internal static class Rules
{
    public static void Within<T, TNumber>(this IRuleBuilder<T, TNumber?> rule, Bounds bounds)
        where TNumber : struct, INumber<TNumber> =>
        rule.InclusiveBetween(TNumber.CreateSaturating(bounds.Least), TNumber.CreateSaturating(bounds.Most))
            .WithMessage((_, value) => bounds.Complaint(double.CreateChecked(value!.Value)));

    public static void Within<T, TNumber>(this IRuleBuilder<T, TNumber> rule, Bounds bounds)
        where TNumber : INumber<TNumber> =>
        rule.InclusiveBetween(TNumber.CreateSaturating(bounds.Least), TNumber.CreateSaturating(bounds.Most))
            .WithMessage((_, value) => bounds.Complaint(double.CreateChecked(value)));

    /// <summary>A list of limited length, whose entries are checked only if the length is right.</summary>
    public static void ListWhere<T, TEntry>(
        this IRuleBuilderInitial<T, TEntry[]?> rule,
        int fewest,
        int most,
        Action<IRuleBuilder<IEnumerable<TEntry>, TEntry>> each
    ) => rule.Cascade(CascadeMode.Stop).Entries(fewest, most)!.ForEach(each);

    public static void ListOf<T, TNumber>(
        this IRuleBuilderInitial<T, TNumber[]?> rule,
        int fewest,
        int most,
        Bounds bounds
    )
        where TNumber : INumber<TNumber> => rule.ListWhere(fewest, most, each => each.Within(bounds));

    /// <summary>A list in which an entry may be null.</summary>
    public static void ListOf<T, TNumber>(
        this IRuleBuilderInitial<T, TNumber?[]?> rule,
        int fewest,
        int most,
        Bounds bounds
    )
        where TNumber : struct, INumber<TNumber> => rule.ListWhere(fewest, most, each => each.Within(bounds));

    /// <summary>A list of names: not empty, and none twice.</summary>
    public static void Choices<T, TName>(this IRuleBuilderInitial<T, TName[]?> rule)
        where TName : struct, Enum =>
        rule.Cascade(CascadeMode.Stop)
            .Must(list => list?.Distinct().Count() == list?.Length)
            .WithMessage("Names an entry twice. Keep one.")
            .Entries(1, Enum.GetValues<TName>().Length)
            .WithMessage("Must not be empty. Name at least one, or leave it out for the default.");

    /// <summary>Text that is shown in pages and pictures, which cannot hold control characters.</summary>
    public static void Label<T>(this IRuleBuilderInitial<T, string?> rule, int longest) =>
        rule.Cascade(CascadeMode.Stop)
            .MaximumLength(longest)
            .WithMessage($"Must be at most {longest} characters long.")
            .Must(text => text is null || IsOneLine(text))
            .WithMessage("Must be one line of text, without tabs or other control characters.");

    public static bool IsOneLine(string text) => !text.Any(letter => char.IsControl(letter) || letter >= '\uFFFE');

    private static IRuleBuilderOptions<T, TList> Entries<T, TList>(this IRuleBuilder<T, TList> rule, int min, int max)
        where TList : ICollection? =>
        rule.SetValidator(new EntriesValidator<T, TList>(min, max))
            .WithMessage((_, list) => $"Must have {min} to {max:N0} entries, but has {list!.Count:N0}.");

    /// <summary>FluentValidation's own length validator takes only text.</summary>
    private sealed class EntriesValidator<T, TList>(int min, int max) : PropertyValidator<T, TList>, ILengthValidator
        where TList : ICollection?
    {
        public override string Name => "EntriesValidator";

        public int Min => min;

        public int Max => max;

        public override bool IsValid(ValidationContext<T> context, TList value) =>
            value is null || (value.Count >= min && value.Count <= max);
    }
}
