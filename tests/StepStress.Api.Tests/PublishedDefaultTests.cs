using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using StepStress.Api.Pipeline;

namespace StepStress.Api.Tests;

/// <summary>Generated clients send a published default with every request, so it must hold in every case.</summary>
public sealed class PublishedDefaultTests(InProcess service) : IClassFixture<InProcess>
{
    private readonly JsonNode schemas =
        JsonNode.Parse(Repository.Read("docs/openapi.json"))!["components"]!["schemas"]!;

    [Fact]
    public void Stating_a_published_default_means_the_same_as_leaving_it_out()
    {
        var compared = 0;
        foreach (var example in Request.NamesWithReports.Select(Request.Example))
        {
            var operation = service.Services.GetRequiredService<EndpointDataSource>()
                .Endpoints.OfType<RouteEndpoint>()
                .Single(endpoint => endpoint.RoutePattern.RawText == example.Route)
                .Metadata.GetRequiredMetadata<IOperation>();
            foreach (var (path, value) in DefaultsIn(example.Body, schemas[operation.Contract.Request.Name]!, ""))
            {
                var stated = MeaningOf(operation, example.With(path, value));
                Assert.True(stated == MeaningOf(operation, example.With(path, null)), $"{example.Route}: {path}");
                compared++;
            }
        }

        Assert.True(compared > 100);
    }

    /// <summary>Null if the request is not valid, as when the example needs another value there.</summary>
    private static string? MeaningOf(IOperation operation, Request request)
    {
        try
        {
            var json = Encoding.UTF8.GetBytes(request.Body.ToJsonString());
            return Convert.ToHexString(operation.HashOf(json, request.File));
        }
        catch (ProblemException)
        {
            return null;
        }
    }

    /// <summary>The defaults in each object of a request. Of a list, only the first entry counts.</summary>
    private IEnumerable<(string Path, string Json)> DefaultsIn(JsonNode? node, JsonNode schema, string path)
    {
        if ((schema["allOf"] ?? schema["oneOf"]) is JsonArray wrapped)
        {
            schema = wrapped[0]!;
        }

        if ((string?)schema["$ref"] is { } reference)
        {
            schema = schemas[reference.Split('/')[^1]]!;
        }

        if (node is JsonArray { Count: > 0 } list)
        {
            return DefaultsIn(list[0], schema["items"]!, $"{path}[0]");
        }

        var fields = node is JsonObject ? schema["properties"]?.AsObject() ?? [] : [];
        return fields.SelectMany(field =>
            field.Value!["default"] is { } value
                ? [($"{path}.{field.Key}", value.ToJsonString())]
                : DefaultsIn(node![field.Key], field.Value, $"{path}.{field.Key}"));
    }
}
