using System.Text.Json.Serialization;

namespace StepStress.Api.Plans.Recommendations;

/// <summary>The JSON types of recommendations and their advice. <see cref="ApiJson"/> holds the options.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(RecommendationRequest))]
[JsonSerializable(typeof(RecommendationResponse))]
[JsonSerializable(typeof(TestAdviceRequest))]
[JsonSerializable(typeof(TestAdviceDesignRequest))]
[JsonSerializable(typeof(TestAdviceResponse))]
internal sealed partial class RecommendationJson : JsonSerializerContext;
