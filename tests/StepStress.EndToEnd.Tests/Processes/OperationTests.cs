namespace StepStress.EndToEnd.Tests.Processes;

/// <summary>The service as its operator meets it.</summary>
[Collection(nameof(RealProcesses))]
public sealed class OperationTests
{
    [Theory]
    [InlineData("StepStress__CacheMegabytes=lots", "StepStress:CacheMegabytes must be a whole number")]
    [InlineData("StepStress__ApiKey=a-secret-0123", "StepStress:ApiKey is not a setting")]
    [InlineData("StepStress__ApiKeys=a secret", "StepStress:ApiKeys must be")]
    [InlineData("StepStress__ApiKeys__0= ", "StepStress:ApiKeys must be")]
    [InlineData("StepStress__TrustedProxies=gateway", "an IP address")]
    [InlineData("StepStress__AllowedOrigins=*", "an origin such as")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT=collector", "OTEL_EXPORTER_OTLP_ENDPOINT must be")]
    [InlineData("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT=collector", "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT must be")]
    [InlineData("ASPNETCORE_URLS=5080", "urls must be")]
    public async Task A_wrong_setting_stops_start_up_with_a_plain_message(string variable, string message)
    {
        var (exitCode, output) = await Server.RunAsync(Server.Command([], variable));

        Assert.Equal(2, exitCode);
        Assert.Contains(message, output);
        Assert.DoesNotMatch("secret|Exception", output);
    }

    [Fact]
    public async Task An_unknown_option_or_a_taken_port_stops_it_too()
    {
        await using var first = await Server.StartAsync();

        Assert.Contains("--port is not an option", (await Server.RunAsync(Server.Command(["--port", "80"]))).Output);
        Assert.Contains("cannot start", (await Server.RunAsync(Server.Command(["--urls", $"http://127.0.0.1:{first.Port}"]))).Output);
    }

    [Fact]
    public async Task Each_request_is_one_JSON_line_with_its_trace_and_without_its_data_or_key()
    {
        const string Trace = "0af7651916cd43dd8448eb211c80319c";
        await using var server = await Server.StartAsync("DOTNET_RUNNING_IN_CONTAINER=true", "StepStress__ApiKeys=a-secret-0123");
        server.Client.DefaultRequestHeaders.Add("X-API-Key", "a-secret-0123");
        server.Client.DefaultRequestHeaders.Add("traceparent", $"00-{Trace}-b7ad6b7169203331-01");
        var request = Request.Example("switches").With("name", "\"a secret product\"");

        await server.Client.SendAsync(request);
        await server.Client.SendAsync(request);
        var refusal = await server.Client.SendAsync(request.With("units", "\"secret\""));
        await server.Client.GetAsync("a%0Ab?key=secret");

        var lines = await RequestLinesAsync(server, 4);
        Assert.Equal(["200 miss", "200 hit", "400 none", "404 none"], lines.Select(line => $"{line["StatusCode"]} {line["Cache"]}"));
        Assert.All(lines.Select(line => (string)line["TraceId"]!).Append((string)refusal["traceId"]!), trace => Assert.Equal(Trace, trace));
        Assert.Equal("/a%0Ab", (string)lines[3]["Path"]!);
        Assert.DoesNotContain(server.Log, line => line.Contains("secret", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("StepStress__TrustedProxies=127.0.0.0/8", true)]
    [InlineData("StepStress__TrustedProxies=192.0.2.1", false)]
    [InlineData("StepStress__Swagger=true", false)]
    public async Task Forwarded_headers_count_only_from_configured_proxies(string setting, bool counts)
    {
        await using var server = await Server.StartAsync(setting, "StepStress__LogFormat=json");
        server.Client.DefaultRequestHeaders.Add("X-Forwarded-For", "192.0.2.77");
        server.Client.DefaultRequestHeaders.Add("X-Forwarded-Prefix", "/claimed");

        var document = await server.Client.GetStringAsync("swagger/v1/swagger.json");

        Assert.Equal(counts, document.Contains("/claimed", StringComparison.Ordinal));
        Assert.Equal(counts ? "192.0.2.77" : "127.0.0.1", (string)(await RequestLinesAsync(server, 1))[0]["Client"]!);
    }

    [Fact]
    public async Task A_full_lane_refuses_studies_but_no_plan_or_fit_and_frees_when_the_caller_leaves()
    {
        await using var server = await Server.StartAsync(
            "StepStress__MaxRunningJobs=1",
            "StepStress__QueueSeconds=1",
            "StepStress__WorkBudgetSeconds=86400",
            "StepStress__LogFormat=json"
        );
        var (first, second) = (
            await server.Client.StartStudyAsync(Request.EndlessStudy(1)),
            await server.Client.StartStudyAsync(Request.EndlessStudy(1))
        );
        first.Dispose();

        var refused = await server.Client.SendAsync(Request.Example("robustness"));

        Assert.Equal((429, "5"), (refused.Status, refused.Header("Retry-After")));
        (await server.Client.SendAsync(Request.Example("lamps-sample-size"))).Ok();
        (await server.Client.SendAsync(Request.Example("fit-cycles").With("units", "2000"))).Ok();
        second.Dispose();
        await Patience.UntilAsync(async () => (await server.Client.SendAsync(Request.Example("robustness"))).Status == 200);
        Assert.DoesNotContain(server.Log, line => line.Contains("\"@l\":\"Error\"", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_probe_answers_HEAD_without_a_body()
    {
        await using var server = await Server.StartAsync();
        foreach (var probe in (string[])["health/live", "health/ready"])
        {
            Assert.Empty((await server.Client.ReplyAsync(new(HttpMethod.Head, probe))).Ok().Text);
        }
    }

    private static async Task<List<JsonNode>> RequestLinesAsync(Server server, int count)
    {
        List<JsonNode> Lines() =>
            [
                .. server
                    .Log.Where(line => line != "")
                    .Select(line => JsonNode.Parse(line)!)
                    .Where(line => line["StatusCode"] is not null)
                    .OrderBy(line => (string)line["@t"]!),
            ];
        await Patience.UntilAsync(() => Task.FromResult(Lines().Count >= count));
        return Lines();
    }
}
