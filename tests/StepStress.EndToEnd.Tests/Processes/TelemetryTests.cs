using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace StepStress.EndToEnd.Tests.Processes;

/// <summary>What a collector on loopback receives under OpenTelemetry's environment variables.</summary>
[Collection(nameof(RealProcesses))]
public sealed class TelemetryTests
{
    private const string Shared = "OTEL_EXPORTER_OTLP_ENDPOINT=COLLECTOR";

    [Fact]
    public async Task Metrics_and_traces_arrive_without_the_requests_data()
    {
        var exports = await ExportsAsync(Shared);

        Assert.Equal(["v1/metrics", "v1/traces"], exports.Keys.Order());
        Assert.Contains("stepstress.cache.lookups", exports["v1/metrics"]);
        Assert.Contains("http.server.request.duration", exports["v1/metrics"]);
        Assert.Contains("/v1/plans/step-stress", exports["v1/traces"]);
        Assert.Matches("(?s)service.name.{4}stepstress", exports["v1/traces"]);
        Assert.DoesNotContain("Switches", string.Concat(exports.Values));
    }

    [Theory]
    [InlineData("v1/metrics", Shared, "OTEL_TRACES_EXPORTER=none")]
    [InlineData("v1/traces", Shared, "OTEL_METRICS_EXPORTER=None")]
    [InlineData("spans", "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT=COLLECTOR/spans")]
    [InlineData("figures v1/traces", Shared, "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT=COLLECTOR/figures")]
    [InlineData("", Shared, "OTEL_SDK_DISABLED=true")]
    public async Task Each_signal_goes_only_where_it_is_sent(string paths, params string[] environment) =>
        Assert.Equal(paths, string.Join(' ', (await ExportsAsync(environment)).Keys.Order()));

    [Theory]
    [InlineData("OTEL_SERVICE_NAME=", "from-attributes")]
    [InlineData("OTEL_SERVICE_NAME=by-name", "by-name")]
    public async Task The_environment_names_the_resource(string variable, string name)
    {
        var exports = await ExportsAsync(Shared, variable, "OTEL_RESOURCE_ATTRIBUTES=service.name=from-attributes,service.instance.id=rack-7");

        Assert.Matches($"(?s)service.name.{{4}}{name}", exports["v1/traces"]);
        Assert.Matches("(?s)service.instance.id.{4}rack-7", exports["v1/metrics"]);
    }

    /// <summary>By path, everything that one request leads to. The service sends what is left when it stops.</summary>
    private static async Task<ConcurrentDictionary<string, string>> ExportsAsync(params string[] environment)
    {
        var exports = new ConcurrentDictionary<string, string>();
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        await using var collector = builder.Build();
        collector.MapPost("/{*path}", async (string path, HttpRequest request) =>
        {
            var text = await new StreamReader(request.Body, Encoding.Latin1).ReadToEndAsync();
            exports.AddOrUpdate(path, text, (_, earlier) => earlier + text);
        });
        await collector.StartAsync();
        var variables = environment.Select(variable => variable.Replace("COLLECTOR", collector.Urls.Single()));
        await using var server = await Server.StartAsync([.. variables, "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf", "NO_PROXY=127.0.0.1"]);

        (await server.Client.SendAsync(Request.Example("switches"))).Ok();
        await server.TerminateAsync();
        await server.Process.WaitForExitAsync().WaitAsync(Patience.Limit);
        return exports;
    }
}
