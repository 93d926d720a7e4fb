using static Microsoft.Playwright.Assertions;

namespace StepStress.EndToEnd.Tests.Workbench;

[Collection(nameof(InChromium))]
public sealed class DemonstrationJourneyTests(Chromium chromium) : PageTest(chromium)
{
    /// <summary>The success run: ln 0.1 / ln 0.9 is 21.9 units, and with one failure allowed the binomial needs 38.</summary>
    [Needs("chromium")]
    public async Task It_finds_the_units_of_the_success_run()
    {
        await OpenAsync("#demonstrate");
        await Field("Share that survives").FillAsync("90%");
        await ChooseAsync("Number of stresses", "None: test as in use");
        await ChooseAsync("What to find", "How many units to test in my time");
        await Field("Time on test").FillAsync("5,000");

        await Expect(Lead).ToContainTextAsync("Start 22 units as in use, and stop at 5,000 hours.");
        await Expect(Answer).ToContainTextAsync("with 90.2% confidence, that at least 90% survive 5,000 hours");
        await Expect(Row("The chance of passing", "2 times as long")).ToContainTextAsync("56%");

        await Field("Failures allowed").FillAsync("1");
        await Expect(Lead).ToContainTextAsync("Start 38 units");
        await Button("Printable protocol").ClickAsync();
        await Expect(Page.Locator("#sheet")).ToContainTextAsync("The test is passed if at most 1 unit fails.");
    }

    /// <summary>5,000 · √(ln 0.1 / (30 ln 0.99)) is 13,817.4 hours in use, and 0.7 eV from 55 to 110 °C gives 34.93.</summary>
    [Needs("chromium")]
    public async Task It_finds_the_time_under_acceleration_and_never_rounds_it_down()
    {
        await OpenAsync("#demonstrate");

        await Expect(Lead).ToContainTextAsync("Start 30 units at 110 °C, and stop at 395.6 hours.");
        await Expect(Answer).ToContainTextAsync("34.9 times as fast");
    }

    [Needs("chromium")]
    public async Task It_takes_its_results_back_as_a_count_or_as_its_own_log()
    {
        await OpenAsync("#demonstrate");
        var log = await DownloadAsync("Failure log (CSV)");
        await Button("Enter its results").ClickAsync();
        await Expect(Field("Units that failed")).ToBeFocusedAsync();

        await Page.Keyboard.TypeAsync("0");
        await Expect(Lead)
            .ToHaveTextAsync("Demonstrated: with 90% confidence, at least 99% survive 5,000 hours at 55 °C.");

        log = log.Replace("\n3,110,,,", "\n3,110,212,F,open solder").Replace("\n4,110,,,", "\n4,110,50,S,");
        await Journey.Locator("[type=file]").SetInputFilesAsync(FileOf("log.csv", log));
        await Expect(Journey).ToContainTextAsync("1 of 29 units failed: 1 by open solder. Not counted: 1 unit");
        await Expect(Lead).ToContainTextAsync("Not demonstrated");
        await Expect(Answer.Locator(".verdict.bad")).ToContainTextAsync("1 of 29 units failed in 395.6 hours");
    }
}
