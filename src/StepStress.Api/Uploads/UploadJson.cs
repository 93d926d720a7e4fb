using System.Text.Json.Serialization;
using StepStress.Api.Uploads.Preview;

namespace StepStress.Api.Uploads;

/// <summary>The JSON types of uploads. <see cref="ApiJson"/> holds the options.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Import.FileDescription))]
[JsonSerializable(typeof(UploadDesignRequest))]
[JsonSerializable(typeof(PreviewDesignRequest))]
[JsonSerializable(typeof(PreviewResponse))]
internal sealed partial class UploadJson : JsonSerializerContext;
