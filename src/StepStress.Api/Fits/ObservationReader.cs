using System.Text.Json;
using StepStress.Api.Pipeline;
using static StepStress.Api.Fits.RowValueReader;

namespace StepStress.Api.Fits;

/// <summary>Reads one row after another, as strictly as the serializer would; the binder words any fault.</summary>
internal sealed class ObservationReader
{
    private readonly RowValueReader values = new();

    [Flags]
    private enum Field
    {
        None = 0,
        Time = 1,
        Status = 2,
        Stress = 4,
        Stresses = 8,
        Count = 16,
        After = 32,
        Profile = 64,
        Cause = 128,
        Group = 256,
        Entry = 512,
        Batch = 1024,
    }

    public ObservationRequest Read(ref Utf8JsonReader reader)
    {
        double? time = null;
        double? after = null;
        double? stress = null;
        int? count = null;
        UnitStatus? status = null;
        double[]? stresses = null;
        string? profile = null;
        string? batch = null;
        string? cause = null;
        string? group = null;
        double? entry = null;
        var seen = Field.None;
        Require(reader.TokenType == JsonTokenType.StartObject);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var field = FieldOf(reader.ValueIsEscaped ? System.Text.Encoding.UTF8.GetBytes(reader.GetString()!) : reader.ValueSpan);
            Require((seen & field) == Field.None);
            seen |= field;
            reader.Read();
            switch (reader.TokenType == JsonTokenType.Null ? Field.None : field)
            {
                case Field.Time:
                    time = ReadNumber(ref reader);
                    break;
                case Field.Status:
                    status = EnumNames.Converter<UnitStatus>.Read(ref reader);
                    break;
                case Field.Stress:
                    stress = ReadNumber(ref reader);
                    break;
                case Field.Stresses:
                    stresses = values.ReadList(ref reader);
                    break;
                case Field.Count:
                    Require(reader.TryGetInt32(out var whole) || WholeNumber<int>.TryRead(ref reader, out whole));
                    count = whole;
                    break;
                case Field.After:
                    after = ReadNumber(ref reader);
                    break;
                case Field.Profile:
                    profile = values.ReadText(ref reader);
                    break;
                case Field.Batch:
                    batch = values.ReadText(ref reader);
                    break;
                case Field.Group:
                    group = values.ReadText(ref reader);
                    break;
                case Field.Entry:
                    entry = ReadNumber(ref reader);
                    break;
                case Field.Cause:
                    cause = values.ReadText(ref reader);
                    break;
            }
        }

        return new()
        {
            Time = time ?? throw new JsonException(),
            Status = status,
            Count = count,
            After = after,
            Stress = stress,
            Stresses = stresses,
            Profile = profile,
            Batch = batch,
            Cause = cause,
            Group = group,
            Entry = entry,
        };
    }

    private static Field FieldOf(ReadOnlySpan<byte> name) =>
        name.Length switch
        {
            4 when name.SequenceEqual("time"u8) => Field.Time,
            6 when name.SequenceEqual("status"u8) => Field.Status,
            6 when name.SequenceEqual("stress"u8) => Field.Stress,
            8 when name.SequenceEqual("stresses"u8) => Field.Stresses,
            5 when name.SequenceEqual("count"u8) => Field.Count,
            5 when name.SequenceEqual("after"u8) => Field.After,
            7 when name.SequenceEqual("profile"u8) => Field.Profile,
            5 when name.SequenceEqual("batch"u8) => Field.Batch,
            5 when name.SequenceEqual("cause"u8) => Field.Cause,
            5 when name.SequenceEqual("group"u8) => Field.Group,
            5 when name.SequenceEqual("entry"u8) => Field.Entry,
            _ => throw new JsonException(),
        };
}
