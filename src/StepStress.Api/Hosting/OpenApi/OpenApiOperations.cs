using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using StepStress.Api.Pipeline;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace StepStress.Api.Hosting.OpenApi;

/// <summary>Adds to each route what the shared pipeline does for it: its body and answer with named examples, its forms and its errors.</summary>
internal sealed class OpenApiOperations(RecordedAnswers answers) : IOperationFilter
{
    private static readonly (string Status, string Meaning)[] Errors =
    [
        ("400", "Invalid, or past a limit. `errors` is keyed by the JSON path."),
        ("401", "API keys are configured, and the request has no valid one."),
        ("406", "`Accept` names no form that this route has."),
        ("408", "The body stopped arriving."),
        ("413", "The body is too large."),
        ("415", "The body has the wrong media type."),
        ("422", "Valid, but no answer exists. `detail` says why."),
        ("429", "Busy, or this client is past its rate limit."),
        ("503", "The gateway reached no replica, or the service ran short of memory."),
    ];

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        if (context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<IOperation>().FirstOrDefault() is { } route)
        {
            Describe(operation, route.Contract, context);
            operation.Responses!["400"].Content![Problem.MediaType].Example = RefusalOfNothing(route);
        }

        foreach (var (status, response) in operation.Responses!)
        {
            if (status is "429" or "503" && response is OpenApiResponse busy)
            {
                var seconds = new OpenApiSchema { Type = JsonSchemaType.Integer, Minimum = "1" };
                busy.Headers = new Dictionary<string, IOpenApiHeader>
                {
                    ["Retry-After"] = new OpenApiHeader { Description = "How many seconds to wait before trying again.", Schema = seconds },
                };
            }
        }
    }

    /// <summary>What the route says to an empty request.</summary>
    private static JsonNode? RefusalOfNothing(IOperation route)
    {
        try
        {
            route.HashOf("{}"u8.ToArray(), route.Contract.IsUpload ? [] : null);
            return null;
        }
        catch (ProblemException refusal)
        {
            return JsonSerializer.SerializeToNode(refusal.Problem, ApiJson.TypeOf<Problem>());
        }
    }

    private static OpenApiSchema Text() => new() { Type = JsonSchemaType.String };

    private static OpenApiHeader Header(string description) => new() { Description = description, Schema = Text() };

    private static Dictionary<string, IOpenApiExample> Named(List<Example> examples, Func<Example, JsonNode?> valueOf)
    {
        var named = new Dictionary<string, IOpenApiExample>();
        foreach (var example in examples)
        {
            if (valueOf(example) is { } value)
            {
                named[example.Name] = new OpenApiExample { Summary = example.Summary, Value = value };
            }
        }

        return named;
    }

    /// <summary>The design is a string, since generators would not all send an object as one part of JSON.</summary>
    private static OpenApiMediaType Form(RouteContract contract, Example? example)
    {
        var file = new OpenApiSchema
        {
            Type = JsonSchemaType.String,
            Format = "binary",
            Description = $"CSV, TSV, xlsx, xls or ods, up to {UploadParts.LargestFile / BodyReader.Megabyte} MB.",
        };
        var design = new OpenApiSchema
        {
            Type = JsonSchemaType.String,
            Description = $"JSON text that follows the schema {contract.Request.Name}: the request without its rows, and how to read them from the file.",
        };
        if (example is not null)
        {
            file.Description += $" The example design goes with [this file](../examples/{example.FileName}).";
            design.Example = JsonNode.Parse(example.Json)!.ToJsonString();
        }

        return new()
        {
            Schema = new OpenApiSchema
            {
                Type = JsonSchemaType.Object,
                Required = contract.DesignIsOptional ? new SortedSet<string> { "file" } : ["file", "design"],
                Properties = new Dictionary<string, IOpenApiSchema> { ["file"] = file, ["design"] = design },
            },
        };
    }

    private void Describe(OpenApiOperation operation, RouteContract contract, OperationFilterContext context)
    {
        IOpenApiSchema SchemaOf(Type type) => context.SchemaGenerator.GenerateSchema(type, context.SchemaRepository);
        var examples = Example.All.Where(example => example.Route == "/" + context.ApiDescription.RelativePath).ToList();

        // Made for an upload too, so that the type of its design is among the schemas.
        var json = new OpenApiMediaType { Schema = SchemaOf(contract.Request), Examples = Named(examples, example => JsonNode.Parse(example.Json)) };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = contract.IsUpload
                ? new Dictionary<string, OpenApiMediaType> { ["multipart/form-data"] = Form(contract, examples.FirstOrDefault()) }
                : new() { [Format.Json.MediaType] = json },
        };

        var forms = contract.Formats.ToDictionary(format => format.MediaType, _ => new OpenApiMediaType { Schema = Text() });
        forms[Format.Json.MediaType] = new() { Schema = SchemaOf(contract.Response), Examples = Named(examples, example => answers.Find(example.Name)) };
        if (forms.TryGetValue(Format.Report.MediaType, out var report))
        {
            report.Schema = SchemaOf(typeof(Rendering.ReportDocument));
        }

        operation.Responses = new()
        {
            ["200"] = new OpenApiResponse
            {
                Description = "The answer, in the form that `Accept` picks. The examples are rounded to six digits.",
                Content = forms,
                Headers = new Dictionary<string, IOpenApiHeader>
                {
                    [CacheStatus.Header] = Header($"One of {string.Join(", ", CacheStatus.All.Select(status => $"`{status.Value}`"))}."),
                    ["ETag"] = Header("Identifies the answer."),
                    [Pages.VersionHeader] = Header("The service's version."),
                },
            },
        };
        foreach (var (status, meaning) in Errors)
        {
            operation.Responses[status] = new OpenApiResponse
            {
                Description = meaning,
                Content = new Dictionary<string, OpenApiMediaType> { [Problem.MediaType] = new() { Schema = SchemaOf(typeof(Problem)) } },
            };
        }
    }
}
