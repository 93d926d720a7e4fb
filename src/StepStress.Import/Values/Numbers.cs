using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace StepStress.Import.Values;

/// <summary>Reads numbers under one decimal separator. The other mark may group thousands.</summary>
internal sealed partial class Numbers
{
    /// <summary>A number as people write it, within a longer text.</summary>
    public const string Pattern = @"(?:[0-9]+(?:[.,'’][0-9]+|[ \u00A0\u2009\u202F][0-9]{3}(?![0-9]))*\.?|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?";

    private const int LongestNumber = 60;

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    private Numbers(char separator) => Separator = separator;

    public static Numbers WithPoint { get; } = new('.');

    public static Numbers WithComma { get; } = new(',');

    public char Separator { get; }

    public string Hint => $"The decimal separator of this file is '{Separator}'; decimalSeparator sets it.";

    public static Numbers With(char separator) => separator == '.' ? WithPoint : WithComma;

    /// <summary>Under whichever separator fits. Good enough to tell what a column holds, but not to read it.</summary>
    public static double? Either(Cell cell) => WithPoint.Read(cell) ?? WithComma.Read(cell);

    public static double? Either(string text) => WithPoint.Read(text) ?? WithComma.Read(text);

    public double? Read(Cell cell)
    {
        if (cell.Kind != CellKind.Text)
        {
            return cell.Kind == CellKind.Number && double.IsFinite(cell.Value) ? cell.Value : null;
        }

        var bytes = cell.Bytes;
        if (TryShort(bytes, out var value))
        {
            return value;
        }

        if (bytes.Length > LongestNumber || !cell.HasDigit)
        {
            return null;
        }

        Span<char> text = stackalloc char[LongestNumber];
        return Read(text[..Encoding.UTF8.GetChars(bytes, text)]);
    }

    public double? Read(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > LongestNumber)
        {
            return null;
        }

        // With the marks swapped, a decimal comma reads as a point.
        Span<char> plain = stackalloc char[text.Length];
        for (var i = 0; i < text.Length; i++)
        {
            plain[i] = text[i] switch
            {
                '\u2212' => '-',
                ',' when Separator == ',' => '.',
                '.' when Separator == ',' => ',',
                var other => other,
            };
        }

        return Parse(plain) ?? (Grouped().IsMatch(plain) ? Parse(WithoutGroupMarks(plain)) : null);
    }

    private static double? Parse(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value : null;

    private static Span<char> WithoutGroupMarks(Span<char> text)
    {
        var kept = 0;
        foreach (var letter in text)
        {
            if (char.IsAsciiDigit(letter) || letter is '.' or '-')
            {
                text[kept++] = letter;
            }
        }

        return text[..kept];
    }

    /// <summary>Up to 15 digits and their power of ten are both exact, so one division rounds correctly (Clinger, 1990).</summary>
    private bool TryShort(ReadOnlySpan<byte> text, out double value)
    {
        value = 0;
        if (text.Length is 0 or > 15)
        {
            return false;
        }

        var digits = 0L;
        var point = -1;
        for (var i = 0; i < text.Length; i++)
        {
            var digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                digits = (10 * digits) + digit;
            }
            else if (text[i] == Separator && point < 0 && text.Length > 1)
            {
                point = i;
            }
            else
            {
                return false;
            }
        }

        value = point < 0 ? digits : digits / PowersOfTen[text.Length - 1 - point];
        return true;
    }

    // Groups of three, or the Indian 12,34,567.
    [GeneratedRegex(@"^[+-]?[1-9]([0-9]{0,2}([, '’\u00A0\u2009\u202F][0-9]{3})+|[0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]*)?$")]
    private static partial Regex Grouped();
}
