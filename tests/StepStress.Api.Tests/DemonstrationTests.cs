namespace StepStress.Api.Tests;

public sealed class DemonstrationTests(InProcess service) : IClassFixture<InProcess>
{
    private static readonly Request Finished = Request.Example("drivers-demonstrated");

    [Fact]
    public async Task A_test_that_ran_as_sized_is_passed_with_the_failures_allowed_and_no_more()
    {
        var plan = (await service.Client.SendAsync(Request.Example("drivers-demonstration"))).Ok();
        var asSized = Finished.With("endTime", plan["endTime"]!.ToJsonString());

        var passed = (await service.Client.SendAsync(asSized.With("failures", "1"))).Ok();
        var failed = (await service.Client.SendAsync(asSized.With("failures", "2"))).Ok();

        Assert.True((bool)passed["demonstrated"]!);
        Assert.Equal(5000, (double)passed["demonstratedLife"]!, 1e-6);
        Assert.False((bool)failed["demonstrated"]!);
        Assert.Equal(plan["runningOn"]!.ToJsonString(), failed["runningOn"]!.ToJsonString());
    }

    [Theory]
    [InlineData("failures", null, "required")]
    [InlineData("endTime", null, "required")]
    [InlineData("failures", "31", "30 units")]
    [InlineData("allowedFailures", "1", "failures")]
    public async Task A_result_that_cannot_be_meant_is_refused(string path, string? json, string cure) =>
        Assert.Contains(cure, (await service.Client.SendAsync(Finished.With(path, json))).Error(path));

    [Theory]
    [InlineData("drivers-demonstration")]
    [InlineData("drivers-demonstrated")]
    public async Task Both_reports_say_what_running_on_costs(string example) =>
        Assert.Contains(
            "Running on after a failure uses up some of the confidence: a second chance, with 2 failures",
            (await service.Client.SendAsync(Request.Example(example), "text/html")).Ok().Text
        );

    /// <summary>
    /// No failure in 10 units of 100 cycles bounds the hazard on test at ln 10 / 1,000. The known slope takes 0.001 off
    /// it in use, and a geometric mean life is 1 / (1 − exp(−hazard)).
    /// </summary>
    [Fact]
    public async Task Under_a_linear_hazard_the_life_shown_keeps_the_known_slope()
    {
        const string Body = """
            {"requirement": {"meanLife": 500}, "confidence": 0.9, "units": 10, "endTime": 100, "failures": 0,
             "stress": {"use": 1, "levels": [2]},
             "life": {"distribution": "geometric", "link": "linearHazard", "slope": 0.001}}
            """;

        var answer = (await service.Client.PostRawAsync(Finished.Route, Body)).Ok();

        Assert.Equal(1 / (1 - Math.Exp(0.001 - (Math.Log(10) / 1000))), (double)answer["demonstratedLife"]!, 1e-6);
    }
}
