using System.Collections.Concurrent;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace StepStress.Api.Tests.Processes;

/// <summary>The workbench and Swagger UI in real Chromium.</summary>
[Collection(nameof(RealProcesses))]
public sealed class BrowserTests : IAsyncLifetime
{
    private const string Switches = "Raise to 36 kV after cycle 26";

    private readonly ConcurrentQueue<string> errors = new();
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;
    private IPage page = null!;

    /// <summary>It outlives the browser, whose last requests would otherwise be refused.</summary>
    private IAsyncDisposable? service;

    /// <summary>Chromium logs every refused request, which some tests provoke.</summary>
    private string? expectedRefusal;

    private ILocator Tab => page.Locator("[role=tabpanel]:visible");

    private ILocator Lead => Tab.Locator("h2");

    public async Task InitializeAsync()
    {
        SetDefaultExpectTimeout(60_000);
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = NeedsAttribute.Find("chromium"),
                Args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
            }
        );
        page = await browser.NewPageAsync(new() { Permissions = ["clipboard-read", "clipboard-write"] });
        page.PageError += (_, error) => errors.Enqueue(error);
        page.Console += (_, message) =>
            Note(
                message.Type == "error"
                    && (expectedRefusal is null || !message.Text.Contains($"status of {expectedRefusal}", StringComparison.Ordinal)),
                message.Text
            );
        page.Request += (_, request) =>
            Note(
                !request.Url.Contains("//127.0.0.1:", StringComparison.Ordinal) && !request.Url.StartsWith("data:", StringComparison.Ordinal),
                $"Loads {request.Url}"
            );
    }

    public async Task DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        await (service?.DisposeAsync() ?? ValueTask.CompletedTask);
        Assert.Empty(errors);
    }

    [Needs("chromium")]
    public async Task Plan_opens_on_an_example_follows_typing_and_offers_its_forms()
    {
        await OpenAsync();
        await AssertPictureAsync();

        await Field("Deadline").FillAsync("20");
        await Expect(Lead).ToHaveTextAsync("Raise to 36 kV after cycle 13");
        await Expect(Field("Weibull shape")).ToBeHiddenAsync();

        foreach (
            var (button, text) in ((string, string)[])
                [("Printable report", "after cycle 13"), ("Table (CSV)", "criterion,"), ("Pictures (SVG)", "<svg"), ("JSON", "\"changeTimes\":[13]")]
        )
        {
            var download = await page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync());
            Assert.Contains(text, await File.ReadAllTextAsync(await download.PathAsync()));
        }

        await Field("Unit of stress").FillAsync("<b>it's</b>");
        await Expect(Lead).ToHaveTextAsync("Raise to 36 <b>it's</b> after cycle 13");
        await Button("Copy as curl").ClickAsync();
        await Expect(Tab.Locator("pre")).ToContainTextAsync("Copied");
        var (_, pasted) = await Server.RunAsync(
            new("/bin/sh", ["-c", await page.EvaluateAsync<string>("navigator.clipboard.readText()")]) { Environment = { ["no_proxy"] = "*" } }
        );
        Assert.Contains("\"changeTimes\":[13]", pasted);
    }

    [Needs("chromium")]
    public async Task Every_example_fills_the_form_with_exactly_its_request()
    {
        var server = await OpenAsync();
        foreach (var name in Request.Names.Where(name => Request.Example(name).Route.Split('/')[2] is "plans" or "evaluations").Reverse())
        {
            var response = await page.RunAndWaitForResponseAsync(
                () => Field("Start from an example").SelectOptionAsync(name),
                found => found.Request.Headers.GetValueOrDefault("accept") == "image/svg+xml"
            );

            Assert.Equal((await server.Client.SendAsync(Request.Example(name), "image/svg+xml")).Header("ETag"), response.Headers["etag"]);
        }
    }

    [Needs("chromium")]
    public async Task An_error_stands_beside_its_field_and_takes_the_old_answer_away()
    {
        expectedRefusal = "400";
        await OpenAsync();

        await Field("Chance per cycle at each stress").FillAsync("0.03, 8");

        await Expect(Field("Chance per cycle at each stress"))
            .ToHaveAccessibleDescriptionAsync(new System.Text.RegularExpressions.Regex("Entry 2: .* not a percentage"));
        await Expect(Lead).ToHaveCountAsync(0);
    }

    /// <summary>The literal link is one of format 1, which every later release must open.</summary>
    [Needs("chromium")]
    public async Task A_link_restores_the_form()
    {
        const string Saved =
            "#v=1&route=%2Fv1%2Fplans%2Fstep-stress&request=%7B%22units%22%3A20%2C%22stress%22%3A%7B%22levels%22%3A%5B24%2C36%5D%2C%22use%22%3A20%2C%22unit%22%3A%22kV%22%7D%2C"
            + "%22life%22%3A%7B%22distribution%22%3A%22geometric%22%2C%22failureProbabilities%22%3A%5B0.02%2C0.05%5D%7D%2C%22schedule%22%3A%7B%22kind%22%3A%22fixedEnd%22%2C%22endTime%22%3A55%7D%7D";
        var server = Keep(await Server.StartAsync());
        await page.GotoAsync(server.Client.BaseAddress + Saved);
        await Expect(Lead).ToHaveTextAsync("Raise to 36 kV after cycle 32");

        await Field("Stresses on test").FillAsync("24 40");
        await Expect(Lead).ToContainTextAsync("40 kV");
        var lead = await Lead.TextContentAsync();
        await page.ReloadAsync();

        await Expect(Lead).ToHaveTextAsync(lead!);
        await Expect(Field("Stresses on test")).ToHaveValueAsync("24, 40");
        await page.GotoAsync(server.Client.BaseAddress + Saved[..90]);
        await Expect(Tab).ToContainTextAsync("This link is cut short");
    }

    [Needs("chromium")]
    public async Task Analyse_reads_a_file_or_pasted_cells_and_carries_the_fit_into_a_plan()
    {
        expectedRefusal = "400";
        var server = await OpenAsync();
        await page.GetByRole(AriaRole.Tab, new() { Name = "Analyse" }).ClickAsync();
        await Button("Try example results").ClickAsync();
        await Expect(Lead).ToContainTextAsync("At 50 °C, 10% fail by");
        await AssertPictureAsync();

        await Tab.Locator("#cells").FillAsync("time\tstatus\n400\tF\nsoon\tF");
        await Button("Estimate").ClickAsync();
        await Expect(Tab.Locator("#file-error")).ToContainTextAsync("Row 3, column A (time)");

        var workbook = Xlsx.Of(("Results", Repository.Read("docs/examples/capacitor-results.csv")));
        await Tab.Locator("#file")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "results.xlsx",
                    MimeType = "application/octet-stream",
                    Buffer = workbook,
                }
            );
        await Expect(Tab).ToContainTextAsync("The sheet 'Results' of an xlsx workbook");

        await Button("Plan the next test from this fit").ClickAsync();
        await Expect(Lead).ToContainTextAsync("Raise to 135 °C at");
        var fit = await server.Client.SendAsync(Request.Example("capacitor-design"));
        Assert.Equal((double)fit["parameters.shape.value"]!, double.Parse(await Field("Weibull shape").InputValueAsync()));
    }

    [Needs("chromium")]
    public async Task Check_runs_each_study_with_progress_and_can_cancel()
    {
        await OpenAsync("StepStress__WorkBudgetSeconds=86400");
        await page.GetByRole(AriaRole.Tab, new() { Name = "Check" }).ClickAsync();
        foreach (
            var (study, lead) in ((string, string)[])
                [("simulation", "interval holds"), ("sensitivity", "unchanged plan"), ("robustness", "Three in four"), ("coverage", "intervals hold")]
        )
        {
            await Field("Question").SelectOptionAsync(study);
            await Button("Run the study").ClickAsync();
            await Expect(Lead).ToContainTextAsync(lead);
            await Expect(Tab.Locator("progress")).ToHaveJSPropertyAsync("value", 1);
            await AssertPictureAsync();
        }

        await Field("Tests to simulate").FillAsync("200000");
        await Button("Run the study").ClickAsync();
        await Patience.UntilAsync(async () => await Tab.Locator("progress").EvaluateAsync<double>("bar => bar.value") is > 0 and < 1);
        await Button("Cancel").ClickAsync();
        await Expect(Tab).ToContainTextAsync("The study was cancelled.");
    }

    [Needs("chromium")]
    public async Task It_works_by_keyboard_on_a_narrow_screen()
    {
        await page.SetViewportSizeAsync(340, 700);
        await OpenAsync();
        Task<int> Width() => page.EvaluateAsync<int>("document.documentElement.scrollWidth");
        Assert.InRange(await Width(), 0, 340);

        foreach (var key in (string[])["Tab", "ArrowRight", "Tab", "Tab", "Tab", "Tab", "Tab", "Enter"])
        {
            await page.Keyboard.PressAsync(key);
        }

        await Expect(Lead).ToContainTextAsync("fail by");
        await Expect(Lead).ToBeInViewportAsync();
        Assert.InRange(await Width(), 0, 340);
    }

    [Needs("chromium")]
    public async Task Swagger_UI_executes_an_example()
    {
        var server = Keep(await Server.StartAsync());
        await page.GotoAsync($"{server.Client.BaseAddress}swagger");

        await ExecuteExampleAsync();
    }

    [Needs("chromium", "nginx")]
    public async Task Both_pages_work_under_a_prefix_with_a_key()
    {
        expectedRefusal = "401";
        var gateway = Keep(await Gateway.StartAsync("StepStress__ApiKeys=a-key-0123"));
        await page.GotoAsync(gateway.Client.BaseAddress!.ToString());
        await page.GetByLabel("This service needs an API key").FillAsync("a-key-0123");
        await page.Keyboard.PressAsync("Enter");
        await Expect(Lead).ToHaveTextAsync(Switches);
        Assert.DoesNotContain("a-key", page.Url);

        await page.GetByRole(AriaRole.Link, new() { Name = "API" }).ClickAsync();
        await page.Locator("button.authorize").ClickAsync();
        await page.Locator(".auth-container input").FillAsync("a-key-0123");
        await page.Locator(".auth-btn-wrapper .authorize").ClickAsync();
        await page.Locator(".auth-btn-wrapper .btn-done").ClickAsync();
        await ExecuteExampleAsync();
    }

    private ILocator Field(string label) => Tab.GetByLabel(label, new() { Exact = true });

    private ILocator Button(string name) => Tab.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private T Keep<T>(T started)
        where T : IAsyncDisposable
    {
        service = started;
        return started;
    }

    private async Task<Server> OpenAsync(params string[] environment)
    {
        var server = Keep(await Server.StartAsync(environment));
        await page.GotoAsync(server.Client.BaseAddress!.ToString());
        await Expect(Lead).ToHaveTextAsync(Switches);
        return server;
    }

    private Task AssertPictureAsync() => Expect(Tab.Locator(".result img")).ToHaveJSPropertyAsync("naturalWidth", 680);

    private async Task ExecuteExampleAsync()
    {
        var operation = page.Locator("#operations-Plans-planStepStress");
        await operation.Locator(".opblock-summary-control").ClickAsync();
        await operation.GetByRole(AriaRole.Button, new() { Name = "Execute" }).ClickAsync();
        await Expect(operation.Locator(".live-responses-table"))
            .ToContainTextAsync(new System.Text.RegularExpressions.Regex(@"""changeTimes"":\s*\[\s*26\s*\]"));
    }

    private void Note(bool isError, string text)
    {
        if (isError)
        {
            errors.Enqueue(text);
        }
    }
}
