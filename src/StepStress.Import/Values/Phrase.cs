namespace StepStress.Import.Values;

/// <summary>Pieces of messages about a file.</summary>
internal static class Phrase
{
    /// <summary>Cuts a file's text to a length that suits a message, never within a surrogate pair.</summary>
    public static string Shorten(string text, int most = 60) =>
        text.Length <= most ? text : $"{text[..(char.IsHighSurrogate(text[most - 1]) ? most - 1 : most)]}…";

    public static string Quote(string text) => $"'{Shorten(text)}'";

    public static string Quote(IEnumerable<string> texts) => string.Join(", ", texts.Take(12).Select(Quote));

    public static string Number(double value) =>
        double.IsInteger(value) && Math.Abs(value) is >= 10_000 and < 1e10 ? $"{value:N0}" : $"{value:g15}";
}
