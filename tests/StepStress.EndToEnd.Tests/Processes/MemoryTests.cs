using System.Diagnostics;
using System.Net.Sockets;
using Xunit.Abstractions;

namespace StepStress.EndToEnd.Tests.Processes;

/// <summary>Heavy requests against a process with the heap that a container of 768 MB gives.</summary>
[Collection(nameof(RealProcesses))]
public sealed class MemoryTests(ITestOutputHelper output)
{
    private const string HeapLimit = "DOTNET_GCHeapHardLimit=0x24000000";

    private static readonly Request MillionUnits = Request.Example("simulation").With("test.units", "1000000");

    [Fact]
    public async Task Many_cores_do_not_multiply_the_memory()
    {
        await using var server = await Server.StartAsync(HeapLimit, "DOTNET_PROCESSOR_COUNT=32", "StepStress__QueueSeconds=100");
        var bootstrap = Request.Upload(ShortRows(0)).With("intervals", "[\"percentile\"]").With("bootstrapSamples", "32");

        var replies = await Task.WhenAll(server.Client.SendAsync(MillionUnits.With("replicates", "8")), server.Client.SendAsync(bootstrap));

        Assert.All(replies, reply => reply.Ok());
    }

    [Fact]
    public async Task Work_that_could_never_fit_is_refused_with_its_cure()
    {
        await using var server = await Server.StartAsync("DOTNET_GCHeapHardLimit=0x8000000");

        Assert.Contains("fewer units", (await server.Client.SendAsync(MillionUnits.With("replicates", "2"))).Error("$"));
        (await server.Client.SendAsync(Request.Example("simulation").With("replicates", "20"))).Ok();
    }

    [Fact]
    public async Task Many_uploads_at_once_are_answered_or_told_to_wait_and_keep_no_probe_waiting()
    {
        await using var server = await Server.StartAsync(HeapLimit);
        using var prober = server.ClientAt("/");
        await prober.GetStringAsync("health/ready");
        var uploads = Enumerable.Range(0, 24).Select(seed => Request.Upload(ShortRows(seed))).ToList();
        Assert.All(uploads, upload => Assert.True(upload.File!.Length < 1 << 20));

        var all = Stopwatch.StartNew();
        var replies = Task.WhenAll(uploads.Select((upload, i) => server.Client.SendAsync(upload, i % 2 == 0 ? "text/html" : null)));
        var slowest = TimeSpan.Zero;
        while (!replies.IsCompleted)
        {
            var probe = Stopwatch.StartNew();
            await prober.GetStringAsync("health/ready");
            slowest = probe.Elapsed > slowest ? probe.Elapsed : slowest;
            await Task.Delay(50);
        }

        var statuses = (await replies).Select(reply => reply.Status).ToList();
        output.WriteLine($"{statuses.Count(status => status == 200)} answered in {all.Elapsed}; the slowest probe took {slowest}.");
        Assert.All(statuses, status => Assert.True(status is 200 or 429, $"{status}"));
        Assert.Contains(200, statuses);

        // A probe that queued behind the uploads would take most of their time, on any machine.
        Assert.InRange(slowest / all.Elapsed, 0, 0.3);
    }

    [Fact]
    public async Task Slow_senders_keep_nobody_waiting_and_are_answered_in_the_end()
    {
        // With no patience, any wait at all would be a 429.
        await using var server = await Server.StartAsync(HeapLimit, "StepStress__QueueSeconds=0");
        var senders = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => SlowSender.StartAsync(server, sentMegabytes: 2)));

        (await server.Client.PostRawAsync("/v1/fits", Encoding.UTF8.GetString(SlowSender.Body))).Ok();

        Assert.Equal("HTTP/1.1 200 OK", await senders[0].FinishAsync());
        Array.ForEach(senders, sender => sender.Dispose());
    }

    [Fact]
    public async Task Senders_that_fill_the_memory_and_then_stall_give_way()
    {
        await using var server = await Server.StartAsync(HeapLimit, "StepStress__QueueSeconds=100");
        var senders = new List<SlowSender>();
        while (senders.Count < 3)
        {
            senders.Add(await SlowSender.StartAsync(server, sentMegabytes: 29));
        }

        (await server.Client.PostRawAsync("/v1/fits", Encoding.UTF8.GetString(SlowSender.Body))).Ok();

        var firstToGo = await Task.WhenAny(senders.Select(sender => sender.StatusAsync()));
        Assert.Equal("HTTP/1.1 429 Too Many Requests", await firstToGo);
        senders.ForEach(sender => sender.Dispose());
    }

    /// <summary>200,000 rows of four bytes.</summary>
    private static byte[] ShortRows(int seed)
    {
        var random = new Random(seed);
        var rows = Enumerable.Range(0, 200_000).Select(i => $"{random.Next(1, 10 - (i % 3))},{2 + (i % 3)}\n");
        return Encoding.UTF8.GetBytes("time,stress\n" + string.Concat(rows));
    }

    /// <summary>Sends the start of a fit of 30 MB, and then nothing until it is told to finish.</summary>
    private sealed class SlowSender(TcpClient connection, int sent) : IDisposable
    {
        public static byte[] Body { get; } = Encoding.UTF8.GetBytes(Request.Example("fit-cycles").Body.ToJsonString().PadRight(30 << 20));

        public static async Task<SlowSender> StartAsync(Server server, int sentMegabytes)
        {
            var connection = new TcpClient();
            await connection.ConnectAsync(server.Address);
            var head = $"POST /v1/fits HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: {Body.Length}\r\n\r\n";
            await connection.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head));
            await connection.GetStream().WriteAsync(Body.AsMemory(0, sentMegabytes << 20));
            return new(connection, sentMegabytes << 20);
        }

        public async Task<string?> FinishAsync()
        {
            await connection.GetStream().WriteAsync(Body.AsMemory(sent));
            return await StatusAsync();
        }

        public Task<string?> StatusAsync() => new StreamReader(connection.GetStream()).ReadLineAsync().WaitAsync(Patience.Limit);

        public void Dispose() => connection.Dispose();
    }
}
