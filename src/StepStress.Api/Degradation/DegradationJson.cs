using System.Text.Json.Serialization;

namespace StepStress.Api.Degradation;

/// <summary>The JSON types of degradation fits. <see cref="ApiJson"/> holds the options.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(DegradationRequest))]
[JsonSerializable(typeof(ReadingRequest[]))]
[JsonSerializable(typeof(DegradationUploadRequest))]
[JsonSerializable(typeof(DegradationResponse))]
internal sealed partial class DegradationJson : JsonSerializerContext;
