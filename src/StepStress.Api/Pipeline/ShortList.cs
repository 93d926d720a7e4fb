using System.Text.Json;
using System.Text.Json.Serialization;

namespace StepStress.Api.Pipeline;

/// <summary>A list of numbers that gives up early, for routes whose bodies are large enough to fill the heap with one.</summary>
internal sealed class ShortList : JsonConverter<double[]>
{
    public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var numbers = reader.TokenType == JsonTokenType.StartArray ? new List<double>() : throw new JsonException();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            numbers.Add(numbers.Count < JsonBinder.LongestList ? reader.GetDouble() : throw new JsonException());
        }

        return [.. numbers];
    }

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, ApiJson.TypeOf<double[]>());
}
