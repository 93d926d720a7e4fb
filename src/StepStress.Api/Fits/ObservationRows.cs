using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using StepStress.Api.Pipeline;

namespace StepStress.Api.Fits;

/// <summary>
/// Reads and hashes a fit's rows. They are nearly all of a large request, and the serializer's general path would
/// take longer over them than the fit does. It is as strict as that path; the binder words any fault.
/// </summary>
internal sealed class ObservationRows : JsonConverter<ObservationRequest[]>
{
    /// <summary>Adds the rows with their defaults spelled out.</summary>
    public static void AddTo(IncrementalHash hash, ObservationRequest[] rows)
    {
        const int Fields = 4;
        Span<double> block = stackalloc double[256 * Fields];
        for (var first = 0; first < rows.Length; first += 256)
        {
            var used = 0;
            foreach (ref readonly var row in rows.AsSpan(first, Math.Min(256, rows.Length - first)))
            {
                block[used++] = row.Time;
                block[used++] = (row.Count ?? 1) * (row.Failed ? 1 : -1);
                block[used++] = row.After ?? double.PositiveInfinity;
                block[used++] = row.Stress ?? double.PositiveInfinity;
            }

            hash.AppendData(MemoryMarshal.AsBytes(block[..used]));
        }
    }

    public override ObservationRequest[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var rows = reader.TokenType == JsonTokenType.StartArray ? new List<ObservationRequest>() : throw new JsonException();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            rows.Add(
                reader.TokenType == JsonTokenType.StartObject && rows.Count < FitRequest.MostRows ? ReadRow(ref reader) : throw new JsonException()
            );
        }

        return [.. rows];
    }

    public override void Write(Utf8JsonWriter writer, ObservationRequest[] value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, ApiJson.TypeOf<ObservationRequest[]>());

    private static ObservationRequest ReadRow(ref Utf8JsonReader reader)
    {
        var (row, seen) = (new ObservationRequest { Time = double.NaN }, 0);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var field =
                reader.ValueTextEquals("time"u8) ? 0
                : reader.ValueTextEquals("status"u8) ? 1
                : reader.ValueTextEquals("stress"u8) ? 2
                : reader.ValueTextEquals("count"u8) ? 3
                : reader.ValueTextEquals("after"u8) ? 4
                : throw new JsonException();
            seen = (seen & (1 << field)) == 0 ? seen | (1 << field) : throw new JsonException();
            reader.Read();
            row =
                reader.TokenType == JsonTokenType.Null
                    ? row
                    : field switch
                    {
                        0 => row with { Time = reader.GetDouble() },
                        1 => row with { Status = EnumNames.Converter<UnitStatus>.Read(ref reader) },
                        2 => row with { Stress = reader.GetDouble() },
                        3 => row with
                        {
                            Count =
                                reader.TryGetInt32(out var count) || WholeNumber<int>.TryRead(ref reader, out count)
                                    ? count
                                    : throw new JsonException(),
                        },
                        _ => row with { After = reader.GetDouble() },
                    };
        }

        return double.IsNaN(row.Time) ? throw new JsonException() : row;
    }
}
