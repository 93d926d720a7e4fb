namespace StepStress.Api.Tests;

/// <summary>Advice on a running test, from JSON and from a lab's file.</summary>
public sealed class RunningTestTests(InProcess service) : IClassFixture<InProcess>
{
    private static readonly Request Running = Request.Example("drivers-running");
    private static readonly Request Sheet = Request.Example("drivers-running-design");

    [Fact]
    public async Task A_sheet_of_every_unit_gives_the_advice_of_its_failures_as_JSON()
    {
        var uploaded = (await service.Client.SendAsync(Sheet)).Ok().Json.AsObject();

        Assert.Contains("still running", uploaded["reading"]!["notes"]!.ToJsonString());
        uploaded.Remove("reading");
        Assert.Equal((await service.Client.SendAsync(Running)).Ok().Json.ToJsonString(), uploaded.ToJsonString());
    }

    [Theory]
    [InlineData("Hours,Status\n", 0, 40)]
    [InlineData("Hours,Status\n62,Failed\n,Running\n100,Removed\n", 1, 38)]
    [InlineData("Readout (h),Tested,Failed\n100,40,2\n200,38,6\n", 8, 32)]
    [InlineData("Days,Status,Qty\n3,F,1\n7,S,30\n", 1, 9)]
    public async Task A_file_tells_running_units_from_removed_ones(string file, int failed, int running)
    {
        var advice = (await service.Client.SendAsync(Sheet with { File = Encoding.UTF8.GetBytes(file) })).Ok();

        Assert.Equal((failed, running), ((int)advice["steps[0].failures"]!, (int)advice["running"]!));
    }

    [Theory]
    [InlineData("Hours,Status\n62,F\n300,F\n", "Row 3, column A (Hours): Must not be after now")]
    [InlineData("Hours,Status,Qty\n62,F,50\n", "only 40")]
    [InlineData("Hours,Status,Temp (C)\n62,F,110\n95,F,150\n", "changeTimes")]
    public async Task A_file_at_odds_with_the_test_is_refused(string file, string cure) =>
        Assert.Contains(cure, (await service.Client.SendAsync(Sheet with { File = Encoding.UTF8.GetBytes(file) })).Error("file"));

    [Fact]
    public async Task Survivors_listed_as_removed_are_pointed_out()
    {
        var advice = (await service.Client.SendAsync(Running.With("observations[0]", """{"time": 240, "status": "censored", "count": 29}"""))).Ok();

        Assert.Equal("finish", (string)advice["advice"]!);
        Assert.Contains("no-unit-running", advice.WarningCodes);
    }

    [Fact]
    public async Task The_advice_is_one_instruction_on_a_page()
    {
        var page = (await service.Client.SendAsync(Running.With("plan.schedule.changeEvery", "24"), "text/html")).Ok();

        Assert.Contains("Stay at 110 °C, raise to 150 °C at 384 hours, and stop at 1,000 hours.", page.Text);
    }
}
