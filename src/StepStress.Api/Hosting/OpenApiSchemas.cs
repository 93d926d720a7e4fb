using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace StepStress.Api.Hosting;

/// <summary>Makes the schemas say what the JSON does, so that a generated client reads every answer, now and after fields are added.</summary>
internal sealed class OpenApiSchemas : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is not OpenApiSchema described)
        {
            return;
        }

        var type = Nullable.GetUnderlyingType(context.Type) ?? context.Type;
        if (
            type.IsGenericType
            && type.GetGenericTypeDefinition() == typeof(Dictionary<,>)
            && type.GenericTypeArguments[0].IsEnum
            && described.Properties is { Count: > 0 } entries
        )
        {
            // Only the keys that apply are present, and an entry may be null.
            var entry = entries.Values.First();
            described.Properties = null;
            described.AdditionalPropertiesAllowed = true;
            described.AdditionalProperties = entry is OpenApiSchema ? entry : new OpenApiSchema { AllOf = [entry], Type = JsonSchemaType.Null };
        }
        else if (described is { Properties.Count: > 0, AdditionalProperties: null } && !type.Name.EndsWith("Request", StringComparison.Ordinal))
        {
            // A request refuses unknown fields. An answer may gain some in a later release.
            described.AdditionalPropertiesAllowed = true;
        }
    }
}
