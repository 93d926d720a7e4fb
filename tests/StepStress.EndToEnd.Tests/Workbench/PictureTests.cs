using System.Text.RegularExpressions;
using static Microsoft.Playwright.Assertions;

namespace StepStress.EndToEnd.Tests.Workbench;

/// <summary>What lets people look: the charts, the profiler, the wide layout and the report.</summary>
[Collection(nameof(InChromium))]
public sealed class PictureTests(Chromium chromium) : PageTest(chromium)
{
    private static readonly Request Fit = Request.Example("fit-inspections");

    [Needs("chromium")]
    public async Task On_a_large_screen_the_picture_stands_before_the_prose_and_reads_out_its_values()
    {
        Options.ViewportSize = new() { Width = 1600, Height = 900 };
        await OpenAsync(LinkTo(Request.Example("capacitors-halfway")));
        var picture = Answer.Locator(".picture").First;
        var frame = (await picture.BoundingBoxAsync())!;
        Assert.True((await Answer.Locator(".prose").BoundingBoxAsync())!.X > frame.X + frame.Width);

        await picture.HoverAsync(
            new()
            {
                Position = new() { X = frame.Width - 5, Y = 5 },
            }
        );
        await Expect(picture).ToHaveTextAsync("Time (hours): 1,500; Temperature (°C): 135");

        await picture.PressAsync("Home");
        await picture.PressAsync("ArrowRight");
        await Expect(picture).ToHaveTextAsync("Time (hours): 750; Temperature (°C): 95");
    }

    [Needs("chromium")]
    public async Task The_profiler_and_each_distribution_give_what_a_fit_of_their_own_does()
    {
        await OpenAsync(LinkTo(Fit));
        var weibull = (await Client.SendAsync(Fit.With("distribution", "\"weibull\"")))["atUse.quantiles[0].life"]!;
        await Expect(Row("Distributions compared", "Weibull"))
            .ToContainTextAsync(Shown(weibull["value"]) + Shown(weibull["intervals"]!["likelihood"]!["lower"]));

        await Field("Stress to try").FillAsync("25");
        var headline = (string)(await Client.SendAsync(Fit.With("stress.use", "25")))["summary.headline"]!;
        await Expect(Answer.Locator(".profiler")).ToContainTextAsync(headline);
        await Expect(Lead).ToContainTextAsync("At 20 kV");

        await Button("Report at this stress").ClickAsync();
        await Expect(Lead).ToHaveTextAsync(headline);
    }

    [Needs("chromium")]
    public async Task The_report_names_its_author_as_text_and_its_first_page_holds_all_that_is_signed()
    {
        await OpenAsync(LinkTo(Request.Example("fit-profiles")));
        await Field("Author, for the report").FillAsync("<b>Test lab</b> $&");
        var lead = await Lead.TextContentAsync();
        var report = await DownloadAsync("Full report");

        // The printed area of an A4 page with the report's margins, at 96 pixels to the inch.
        const double PageHeight = 267 / 25.4 * 96;
        await Page.GotoAsync("about:blank");
        await Page.SetContentAsync(report);
        await Page.EmulateMediaAsync(new() { Media = Microsoft.Playwright.Media.Print });

        var firstPage = Page.Locator("header");
        await Expect(Page.Locator("#author")).ToHaveTextAsync("<b>Test lab</b> $&");
        await Expect(firstPage)
            .ToContainTextAsync(
                new Regex($@"20\d\dDateConclusion{Regex.Escape(lead!)}.*Approved by", RegexOptions.Singleline)
            );
        await Expect(firstPage.Locator("svg")).ToBeVisibleAsync();
        Assert.InRange((await firstPage.BoundingBoxAsync())!.Height, 0, PageHeight);
        await Expect(Page.Locator("h2")).ToHaveTextAsync(["Conclusion", "Method", "Checks", "Results", "Data"]);
        await Expect(Page.Locator("pre")).ToBeHiddenAsync();
    }
}
