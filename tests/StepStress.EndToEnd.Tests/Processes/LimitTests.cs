using Xunit.Abstractions;

namespace StepStress.EndToEnd.Tests.Processes;

/// <summary>The limits of the manual's table, against a process whose heap may not pass 512 MB.</summary>
[Collection(nameof(RealProcesses))]
public sealed class LimitTests(ITestOutputHelper output)
{
    private const string HeapLimit = "DOTNET_GCHeapHardLimit=0x20000000";
    private const int MostRows = 200_000;

    [Fact]
    public async Task The_largest_allowed_inputs_work_even_together()
    {
        await using var server = await Server.StartAsync(HeapLimit, "StepStress__QueueSeconds=100");
        var levels = Enumerable.Range(0, 20).ToList();
        var plan = Request
            .Example("capacitors")
            .With("stress.levels", $"[{string.Join(',', levels.Select(i => 95 + (2 * i)))}]")
            .With("units", "1000000");
        var csv = Table(MostRows);

        var replies = await Task.WhenAll(
            server.Client.PostRawAsync("/v1/fits", Fit(MostRows).PadRight(32 << 20)),
            server.Client.PostRawAsync("/v1/fits", Fit(MostRows).Replace("weibull", "best")),
            server.Client.SendAsync(Request.Upload(Encoding.UTF8.GetBytes(csv.PadRight(16 << 20, '\n'))), "text/html"),
            server.Client.SendAsync(Request.Upload(Xlsx.Of(("Results", csv)))),
            server.Client.SendAsync(plan)
        );

        Assert.All(replies, reply => reply.Ok());
        Assert.Equal(MostRows, (int)replies[3]["reading.rows"]!);
        Assert.Equal((double)replies[0]["logLikelihood"]!, (double)replies[3]["logLikelihood"]!);
        (
            await server.Client.SendAsync(
                Request.Example("sensitivity").With("values", $"[{string.Join(',', Enumerable.Range(1, 1000).Select(i => i * 7e-5))}]")
            )
        ).Ok();
        (await server.Client.SendAsync(Request.Example("robustness").With("replicates", "1000000").With("plan.criteria", "[\"D\"]"))).Ok();
        (await server.Client.SendAsync(Request.Example("fit-cycles").With("bootstrapSamples", "1000000"))).Ok();
        (await server.Client.SendAsync(Request.Example("simulation").With("test.units", "1000000").With("replicates", "2"))).Ok();
    }

    [Fact]
    public async Task Input_past_each_limit_is_refused()
    {
        await using var server = await Server.StartAsync(HeapLimit);
        var client = server.Client;
        static string Many(string item, int count) => new StringBuilder().Insert(0, item, count).ToString();
        Task<Reply> UploadAsync(byte[] file) => client.SendAsync(Request.Upload(file));

        Assert.Equal(413, (await client.PostRawAsync("/v1/fits", new string(' ', (32 << 20) + 1))).Status);
        Assert.Equal(413, (await client.PostRawAsync("/v1/studies/coverage", new string(' ', (1 << 20) + 1))).Status);
        Assert.Equal(413, (await UploadAsync(new byte[(16 << 20) + 1])).Status);
        Assert.Equal(413, (await UploadAsync(Encoding.UTF8.GetBytes(Table(MostRows + 1)))).Status);
        Assert.Equal(413, (await UploadAsync(Xlsx.Of(("Results", Many($"{new string('x', 1 << 20)}\n", 101))))).Status);
        Assert.Contains("longer than", (await UploadAsync(Encoding.UTF8.GetBytes("time,stress\n1,2\n" + new string(',', 15 << 20)))).Error("file"));
        Assert.Contains("200,000", (await client.PostRawAsync("/v1/fits", Fit(MostRows + 1))).Error("observations"));
        Assert.Contains(
            "required",
            (await client.PostRawAsync("/v1/fits", $$"""{"observations": [{{Many("{},", 10_000_000)}}{}]}""")).Error("observations[0].time")
        );
        Assert.Contains(
            "1,000",
            (await client.PostRawAsync("/v1/fits", $$"""{"changeTimes": [{{Many("1,", 16_000_000)}}1]}""")).Error("changeTimes")
        );
        Assert.Contains("nested", (await client.PostRawAsync("/v1/fits", Many("{\"a\":", 5_000_000))).Error("$"));
        Assert.Contains("Lower replicates", (await client.SendAsync(Request.EndlessStudy(1))).Error("replicates"));
        Assert.Contains(
            "bootstrapSamples",
            (await client.PostRawAsync("/v1/fits", Fit(MostRows).Replace("[\"logWald\"]", "[\"percentile\"], \"bootstrapSamples\": 100000"))).Error("bootstrapSamples")
        );
        (await client.SendAsync(Request.Example("switches"))).Ok();
    }

    /// <summary>The answers add up to about 300 MB, so keeping them, or anything for each, would show.</summary>
    [Fact]
    public async Task Memory_stays_flat_over_200000_distinct_requests()
    {
        await using var server = await Server.StartAsync(HeapLimit, "Serilog__MinimumLevel__Default=Warning");
        var body = Request.Example("switches").With("criteria", "[\"D\"]").Body.ToJsonString();
        var megabytes = new List<long>();
        for (var round = 0; round < 8; round++)
        {
            await Parallel.ForAsync(25_000 * round, 25_000 * (round + 1), new ParallelOptions { MaxDegreeOfParallelism = 16 }, async (i, _) =>
                Assert.Equal(
                    "stepstress; fwd=miss",
                    (await server.Client.PostRawAsync("/v1/plans/step-stress", body.Replace("Switches", $"{i}"))).Header("Cache-Status")
                )
            );
            server.Process.Refresh();
            megabytes.Add(server.Process.WorkingSet64 >> 20);
        }

        output.WriteLine($"Working set in MB after each 25,000: {string.Join(", ", megabytes)}");
        Assert.True(megabytes[5..].Min() < megabytes[..4].Max() + 25, string.Join(", ", megabytes));
    }

    private static IEnumerable<(double Time, string Status, int Stress)> Rows(int count)
    {
        var random = new Random(1);
        return Enumerable
            .Range(0, count)
            .Select(i => (Life: Math.Round(1000 * Math.Sqrt(-Math.Log(random.NextDouble())) / (2 + (i % 3)), 6), Stress: 2 + (i % 3)))
            .Select(unit => (Math.Min(unit.Life, 500), unit.Life < 500 ? "failed" : "censored", unit.Stress));
    }

    private static string Table(int rows) =>
        "time,status,stress\n" + string.Join('\n', Rows(rows).Select(row => $"{row.Time},{row.Status},{row.Stress}"));

    private static string Fit(int rows) =>
        $$"""{"distribution": "weibull", "stress": {"use": 1}, "intervals": ["logWald"], "observations": [{{string.Join(
        ',', Rows(rows).Select(row => $$"""{"time": {{row.Time}}, "status": "{{row.Status}}", "stress": {{row.Stress}}}"""))}}]}""";
}
