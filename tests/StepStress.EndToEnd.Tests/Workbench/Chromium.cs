using Microsoft.Playwright;

namespace StepStress.EndToEnd.Tests.Workbench;

/// <summary>One browser and one real service for all the tests of the pages, started by the first that needs them.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright? playwright;
    private IBrowser? browser;
    private Server? server;

    internal Server Server => server!;

    public Task InitializeAsync() => Task.CompletedTask;

    /// <summary>The service outlives the browser, whose last requests would otherwise be refused.</summary>
    public async Task DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        playwright?.Dispose();
        await (server?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    internal async Task<IBrowserContext> NewContextAsync(BrowserNewContextOptions options)
    {
        server ??= await Server.StartAsync("StepStress__WorkBudgetSeconds=86400");
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = NeedsAttribute.Find("chromium"),
                Args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
            }
        );
        return await browser.NewContextAsync(options);
    }
}

/// <summary>Like other tests of real processes, these take turns.</summary>
[CollectionDefinition(nameof(InChromium), DisableParallelization = true)]
public sealed class InChromium : ICollectionFixture<Chromium>;
