namespace StepStress.Api.Tests;

/// <summary>Groups, late entry, limited failure and the allowed stress, through HTTP.</summary>
public sealed class PopulationFitTests(InProcess service) : IClassFixture<InProcess>
{
    private static readonly double[] Times = [31, 48, 55, 63, 70, 78, 86, 97, 112, 135];

    [Theory]
    [InlineData(3, "The groups differ: <new> lasts 3 times as long as old.", "good")]
    [InlineData(1.1, "The results cannot tell <new> and old apart.", "caution")]
    public async Task The_summary_says_whether_one_design_is_better(double factor, string headline, string verdict)
    {
        var request = Designs(factor).With("intervals", """["calibrated"]""");

        var reply = (await service.Client.SendAsync(request)).Ok();
        var page = await service.Client.SendAsync(request, "text/html");

        Assert.Equal((headline, verdict), ((string?)reply["summary.headline"], (string?)reply["summary.verdict"]));
        Assert.Equal(1 / factor, (double)reply["groups[1].lifeRatio.value"]!, 8);
        Assert.Contains("Probability plot (Weibull), each group", page.Text);
        Assert.DoesNotContain("<new>", page.Text);
        Assert.Contains("group old: lifeRatio", (await service.Client.SendAsync(request, "text/csv")).Text);
    }

    [Fact]
    public async Task Under_limited_failure_the_share_leads_where_the_quantile_is_never_reached()
    {
        var request = Plain([.. Times.Select(Row), """{"time": 9000, "status": "censored", "count": 490}"""]);

        var page = await service.Client.SendAsync(request.With("limitedFailure", "true"), "text/html");

        Assert.Contains("About 2% of the units can fail at all.", page.Text);
        Assert.Contains("limited-failure-likely", (await service.Client.SendAsync(request)).Ok().WarningCodes);
    }

    [Fact]
    public async Task The_allowed_stress_leads_the_summary()
    {
        var request = Request.Example("fit-slope-range").With("requiredLife", "87600");

        var reply = (await service.Client.SendAsync(request)).Ok();

        Assert.StartsWith("For no more than 10% to fail by 87,600 hours", (string?)reply["summary.headline"]);
        var there = request.With("stress.use", $"{(double)reply["allowedStress.value"]!:R}");
        Assert.Equal(87600, (double)(await service.Client.SendAsync(there)).Ok()["atUse.quantiles[0].life.value"]!, 2);
    }

    [Theory]
    [InlineData("observations[3].group", "\"old\"")]
    [InlineData("observations[3].entry", "20")]
    public async Task Rows_that_differ_only_in_a_group_or_an_entry_do_not_share_an_answer(string path, string json)
    {
        var first = (await service.Client.SendAsync(Designs(2))).Ok();

        var second = (await service.Client.SendAsync(Designs(2).With(path, json))).Ok();

        Assert.NotEqual((double)first["checks.sameLife.statistic"]!, (double)second["checks.sameLife.statistic"]!);
    }

    [Theory]
    [InlineData("observations[3].group", null, "observations[3].group", "another row")]
    [InlineData("observations[3].group", "\" \"", "observations[3].group", "1 to 60")]
    [InlineData("observations[0].entry", "63", "observations[0].entry", "from 0 to the time")]
    [InlineData(
        "observations[0]",
        """{"time": 9, "after": 2, "entry": 5, "group": "old"}""",
        "observations[0].entry",
        "inspection"
    )]
    [InlineData("units", "50", "units", "censored rows")]
    [InlineData("distribution", "\"geometric\"", "observations[0].group", "exponential")]
    [InlineData("requiredLife", "100", "requiredLife", "one stress")]
    public async Task A_fault_is_named_with_its_cure(string path, string? json, string key, string cure) =>
        Assert.Contains(cure, (await service.Client.SendAsync(Designs(2).With(path, json))).Error(key));

    [Theory]
    [InlineData("limitedFailure", "true")]
    [InlineData("observations[0].entry", "5")]
    public async Task Resampling_is_refused_where_the_test_cannot_be_run_again(string path, string json)
    {
        var request = Designs(2).With(path, json).With("intervals", """["percentile"]""");

        Assert.Contains("Use likelihood", (await service.Client.SendAsync(request)).Error("intervals[0]"));
    }

    private static string Row(double time) => $$"""{"time": {{time}}}""";

    private static Request Designs(double factor) =>
        Plain([
            .. Times.Select(time => $$"""{"time": {{factor * time}}, "group": "<new>"}"""),
            .. Times.Select(time => $$"""{"time": {{time}}, "group": "old"}"""),
        ]);

    private static Request Plain(string[] rows) =>
        new(
            "/v1/fits",
            JsonNode.Parse($$"""{"distribution": "weibull", "observations": [{{string.Join(',', rows)}}]}""")!
        );
}
