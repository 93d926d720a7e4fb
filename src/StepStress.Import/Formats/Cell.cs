using System.Buffers.Binary;
using System.Text;

namespace StepStress.Import.Formats;

/// <summary>A cell of a text file is always text. A workbook also has values of its own.</summary>
internal enum CellKind : byte
{
    Text,
    Number,

    /// <summary>In days since 30 December 1899, as spreadsheets count.</summary>
    Date,

    /// <summary>In hours.</summary>
    Duration,

    /// <summary>Such as #N/A, or a formula that was never calculated.</summary>
    Error,
}

/// <summary>
/// A slice of a sheet's bytes: trimmed UTF-8 text, or a <see cref="CellKind"/>, a double and any label from its number
/// format. Text holds no control character, so the first byte tells which.
/// </summary>
internal readonly struct Cell(byte[]? bytes, int start, int length) : IEquatable<Cell>
{
    public const int ValueLength = 1 + sizeof(double);

    public ReadOnlySpan<byte> Bytes => bytes.AsSpan(start, length);

    public bool IsEmpty => length == 0;

    public CellKind Kind =>
        length >= ValueLength && bytes![start] <= (byte)CellKind.Error ? (CellKind)bytes[start] : CellKind.Text;

    /// <summary>Of a cell that is not text.</summary>
    public double Value => BinaryPrimitives.ReadDoubleLittleEndian(Bytes[1..]);

    /// <summary>True for a number whose format shows more than digits, as in 110 days or 85%.</summary>
    public bool IsLabelled => length > ValueLength && Kind == CellKind.Number;

    public bool HasText => Kind == CellKind.Text || IsLabelled;

    public bool HasDigit => Kind == CellKind.Text ? Bytes.ContainsAnyInRange((byte)'0', (byte)'9') : Kind != CellKind.Error;

    public bool Equals(Cell other) => Bytes.SequenceEqual(other.Bytes);

    public override bool Equals(object? obj) => obj is Cell other && Equals(other);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.AddBytes(Bytes);
        return hash.ToHashCode();
    }

    public override string ToString() =>
        Kind switch
        {
            CellKind.Text => Encoding.UTF8.GetString(Bytes),
            _ when IsLabelled => Encoding.UTF8.GetString(Bytes[ValueLength..]).Replace("\t", Value.ToString("R")),
            CellKind.Number => Value.ToString("R"),
            CellKind.Date => DateTime.FromOADate(Value).ToString(double.IsInteger(Value) ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss"),
            CellKind.Duration => $"{Value:0.######} h",
            _ => "#an error, or a formula never calculated",
        };
}
