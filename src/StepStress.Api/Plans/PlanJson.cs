using System.Text.Json.Serialization;
using StepStress.Api.Plans.Comparisons;
using StepStress.Api.Plans.Constant;
using StepStress.Api.Plans.Demonstrations;
using StepStress.Api.Plans.Profiles;
using StepStress.Api.Plans.Steps;

namespace StepStress.Api.Plans;

/// <summary>The JSON types of plans and evaluations. <see cref="ApiJson"/> holds the options.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(StepPlanRequest))]
[JsonSerializable(typeof(ConstantPlanRequest))]
[JsonSerializable(typeof(StepEvaluationRequest))]
[JsonSerializable(typeof(ConstantEvaluationRequest))]
[JsonSerializable(typeof(StepPlansResponse))]
[JsonSerializable(typeof(ConstantPlansResponse))]
[JsonSerializable(typeof(ComparisonResponse))]
[JsonSerializable(typeof(StepEvaluationResponse))]
[JsonSerializable(typeof(ConstantEvaluationResponse))]
[JsonSerializable(typeof(ProfileEvaluationRequest))]
[JsonSerializable(typeof(ProfileEvaluationResponse))]
[JsonSerializable(typeof(DemonstrationRequest))]
[JsonSerializable(typeof(DemonstrationResponse))]
[JsonSerializable(typeof(DemonstrationEvaluationRequest))]
[JsonSerializable(typeof(DemonstrationEvaluationResponse))]
internal sealed partial class PlanJson : JsonSerializerContext;
