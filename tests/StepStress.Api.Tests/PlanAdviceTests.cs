using System.Text.RegularExpressions;

namespace StepStress.Api.Tests;

/// <summary>An engineer who does what a plan or its warning says is well served.</summary>
public sealed partial class PlanAdviceTests(InProcess service) : IClassFixture<InProcess>
{
    private static readonly Request Drivers = Request.Example("drivers-uncertain").With("uncertainty", null);

    private static readonly Request Free = (Drivers with { Route = "/v1/plans/constant-stress" })
        .With("schedule", null)
        .With("endTimes", "[1000]")
        .With("stress.levels", "[55, 150]")
        .With("optimizeLevels", "\"free\"");

    [Fact]
    public async Task Where_read_outs_cost_the_precision_more_of_them_are_advised()
    {
        var weekly = Drivers.With("units", "50").With("inspections.every", "168");

        Assert.Contains("inspect more often", await WarningAsync(weekly, "low-precision"));
        Assert.InRange(await RatioAsync(weekly.With("inspections.every", "4")), 1, 10);
    }

    [Fact]
    public async Task More_units_are_advised_together_with_their_failures()
    {
        var stopped = Drivers
            .With("units", "30")
            .With("life.distribution", "\"exponential\"")
            .With("life.shape", null)
            .With("stress.levels", "[100, 150]")
            .With("schedule", """{"kind": "untilFailures", "failures": 20}""");
        var said = UnitsAndFailures().Match(await WarningAsync(stopped, "low-precision")).Groups;

        Assert.InRange(await RatioAsync(stopped.With("units", said[1].Value).With("schedule.failures", said[2].Value)), 9, 10);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Listed_read_outs_go_on_in_the_longer_test_that_is_advised()
    {
        var regular = Drivers.With("units", "60").With("schedule.endTime", "150").With("inspections.every", "25");
        var listed = regular.With("inspections", """{"times": [25, 50, 75, 100, 125]}""");

        Assert.Contains("the end at about", await WarningAsync(listed, "low-precision"));
        Assert.Equal(await WarningAsync(regular, "low-precision"), await WarningAsync(listed, "low-precision"));
    }

    [Theory]
    [InlineData("drivers-until-failures", "withdrawals.ofInitialUnits", "[0.3]", "stop-not-reached")]
    [InlineData("drivers-comparison", "withdrawals.ofSurvivors", "[0.2]", "comparison-uneven")]
    public async Task What_a_plan_cannot_honour_is_said(string example, string path, string json, string code) =>
        Assert.Contains(code, (await service.Client.SendAsync(Request.Example(example).With(path, json))).Ok().WarningCodes);

    /// <summary>With the first level at the stress in use, an exponential life is best estimated with no second step.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData("""{"lifeFactor": 2}""")]
    public async Task A_step_that_would_vanish_gives_no_plan(string? uncertainty)
    {
        var atUse = Drivers.With("stress.use", "110").With("life.distribution", "\"exponential\"").With("life.shape", null).With("schedule.endTime", "500");

        Assert.Equal("none", (string)(await service.Client.SendAsync(atUse.With("uncertainty", uncertainty))).Ok()["plans[0].status"]!);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_single_profile_claims_no_efficiency()
    {
        var example = Request.Example("drivers-ramp-and-cycle");
        var alone = example.With("profiles", $"[{example.Body["profiles"]![0]!.ToJsonString()}]");

        Assert.Null((await service.Client.SendAsync(alone)).Ok()["plan.efficiencies.C"]);
    }

    [Theory]
    [InlineData("average")]
    [InlineData("worstCase")]
    [Trait("Speed", "Slow")]
    public async Task Free_conditions_under_doubt_are_few_and_proved(string aim)
    {
        var plan = (await service.Client.SendAsync(Free.With("uncertainty", $$"""{"lifeFactor": 3, "aim": "{{aim}}"}"""))).Ok()["plans[0]"]!;

        Assert.InRange(plan["levels"]!.AsArray().Count, 2, 4);
        Assert.InRange((double)plan["efficiencyBound"]!, 0.998, 1);
    }

    [Fact]
    public async Task Free_conditions_have_no_best_trace() =>
        Assert.Equal("none", (string)(await service.Client.SendAsync(Free.With("criteria", """["T"]"""))).Ok()["plans[0].status"]!);

    /// <summary>Two conditions would give the life at use, but not both slopes.</summary>
    [Fact]
    public async Task A_condition_that_makes_every_slope_estimable_gets_a_unit()
    {
        var narrow = Request.Example("modules-heat-and-humidity")
            .With("units", "60")
            .With("endTimes", "[800]")
            .With("stresses[0].use", "50")
            .With("stresses[0].levels", "[90, 130]")
            .With("stresses[1].use", "40")
            .With("stresses[1].levels", "[60, 90]")
            .With("life", """{"distribution": "weibull", "shape": 1.8, "slopes": [0.6, -2], "points": [{"stresses": [130, 90], "time": 60, "fractionFailed": 0.5}]}""");

        var answer = (await service.Client.SendAsync(narrow)).Ok();

        Assert.Equal(3, answer["plans[0].levels"]!.AsArray().Count(level => (int)level!["units"]! > 0));
        Assert.Equal(3, answer["plans[0].levels"]!.AsArray().Count);
        Assert.Contains("few-expected-failures", answer.WarningCodes);
    }

    [GeneratedRegex(@"test (\d+) units until (\d+) have failed")]
    private static partial Regex UnitsAndFailures();

    private async Task<double> RatioAsync(Request request) => (double)(await service.Client.SendAsync(request)).Ok()["plans[0].precision.boundsRatio"]!;

    private async Task<string> WarningAsync(Request request, string code) =>
        (string)(await service.Client.SendAsync(request)).Ok()["warnings"]!.AsArray().Single(warning => (string)warning!["code"]! == code)!["message"]!;
}
