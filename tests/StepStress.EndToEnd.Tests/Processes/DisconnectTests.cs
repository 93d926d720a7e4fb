namespace StepStress.EndToEnd.Tests.Processes;

/// <summary>A caller that leaves takes its work with it.</summary>
[Collection(nameof(RealProcesses))]
public sealed class DisconnectTests
{
    [Fact]
    public async Task An_abandoned_study_stops_and_frees_its_place_in_every_form()
    {
        await using var server = await Server.StartAsync("StepStress__WorkBudgetSeconds=86400", "StepStress__MaxRunningJobs=1");
        string[] forms = ["application/json", "text/html", "text/event-stream"];
        foreach (var (seed, form) in forms.Index())
        {
            // Shares the study, and so shows that it has started.
            using var leaving = new CancellationTokenSource();
            var call = server.Client.SendAsync(Request.EndlessStudy(seed).ToMessage(form), leaving.Token);
            (await server.Client.StartStudyAsync(Request.EndlessStudy(seed))).Dispose();
            await UntilBusyAsync(server, TimeSpan.FromSeconds(0.2));

            await leaving.CancelAsync();

            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
            await server.UntilIdleAsync();
            (await server.Client.SendAsync(Request.Example("robustness").With("seed", $"{seed}"))).Ok();
        }
    }

    /// <summary>Processor time is held against that of the same upload read to its end, so the machine's speed does not count.</summary>
    [Fact]
    public async Task An_abandoned_workbook_is_not_read_to_its_end()
    {
        // Without tiers, the second reading is no faster than the first, and nothing is compiled in the background.
        await using var server = await Server.StartAsync("DOTNET_TieredCompilation=0");
        var rows = Enumerable.Range(1, 150_000).Select(i => $"{i},{1 + (i % 2)},a,b,c,d");
        var upload = Request.Upload(Xlsx.Of(("Results", $"time,stress,w,x,y,z\n{string.Join('\n', rows)}\nnever,1,a,b,c,d")));
        await server.Client.SendAsync(Request.Upload(Xlsx.Of(("Results", "time,stress\nnever,1"))));
        var start = server.ProcessorTime;
        Assert.Equal(400, (await server.Client.SendAsync(upload)).Status);
        var whole = server.ProcessorTime - start;

        using var leaving = new CancellationTokenSource();
        var call = server.Client.SendAsync(upload.ToMessage(), leaving.Token);
        await UntilBusyAsync(server, whole / 10);
        await leaving.CancelAsync();
        var left = server.ProcessorTime;
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
        await Patience.UntilAsync(() => Task.FromResult(server.Log.Any(line => line.Contains(" 499 ", StringComparison.Ordinal))));
        await server.UntilIdleAsync();

        Assert.InRange((server.ProcessorTime - left) / whole, 0, 0.35);
    }

    private static Task UntilBusyAsync(Server server, TimeSpan work)
    {
        var start = server.ProcessorTime;
        return Patience.UntilAsync(() => Task.FromResult(server.ProcessorTime - start > work));
    }
}
