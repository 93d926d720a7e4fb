namespace StepStress.Api.Tests;

/// <summary>What the contract promises of answers, beyond the core's numbers.</summary>
public sealed class AnswerTests(InProcess service) : IClassFixture<InProcess>
{
    [Fact]
    public async Task The_planning_values_of_a_plan_with_free_levels_give_its_figures_again()
    {
        var planned = (await service.Client.SendAsync(Request.Example("drivers-read-outs"))).Ok();
        var given = Request.Example("drivers-read-outs") with { Route = "/v1/evaluations/step-stress" };
        given = given
            .With("optimizeLevels", null)
            .With("schedule", null)
            .With("endTime", "1000")
            .With("life", planned["planningValues"]!.ToJsonString())
            .With("stress.levels[0]", planned["plans[0].steps[0].stress"]!.ToJsonString())
            .With("changeTimes", planned["plans[0].changeTimes"]!.ToJsonString());
        var precision = (await service.Client.SendAsync(given)).Ok()["plan.precision"]!;

        Assert.Equal((double)planned["plans[0].precision.boundsRatio"]!, (double)precision["upper"]! / (double)precision["lower"]!, 1e-6);
    }

    [Theory]
    [InlineData("""{"meanLives": [100, 25]}""")]
    [InlineData("""{"intercept": 7.377758908227873, "slope": -2}""")]
    [InlineData("""{"points": [{"stress": 4, "time": 100, "fractionFailed": 0.6321205588285577}], "slope": -2}""")]
    [InlineData(
        """{"points": [{"stress": 16, "time": 6.25, "fractionFailed": 0.6321205588285577}, {"stress": 2, "time": 277.25887222397813, "fractionFailed": 0.5}]}"""
    )]
    public async Task Every_way_to_give_one_life_gives_the_plan_of_theorem_3_4(string life)
    {
        var request = new Request(
            "/v1/plans/step-stress",
            JsonNode.Parse(
                """{"units": 20, "stress": {"use": 2, "levels": [4, 8], "relation": "inversePower"}, "schedule": {"kind": "runToFailure"}}"""
            )!
        );

        var reply = (await service.Client.SendAsync(request.With("life", life).With("life.distribution", "\"exponential\""))).Ok();

        Assert.Equal(100 * Math.Log(3), (double)reply["plans[0].changeTimes[0]"]!, 4);
        Assert.Equal(9, (double)reply["plans[0].value"]!, 9);
        Assert.Equal(Math.Exp(2 * 1.959963984540054 * Math.Sqrt(9.0 / 20)), (double)reply["plans[0].precision.boundsRatio"]!, 7);
        Assert.Contains("\"endTime\":null", reply.Text);
    }

    [Fact]
    public async Task A_plan_sent_back_for_evaluation_has_the_same_figures_and_full_efficiency()
    {
        var plan = (await service.Client.SendAsync(Request.Example("capacitors"))).Ok()["plans[0]"]!;

        var evaluated = (
            await service.Client.SendAsync(Request.Example("capacitors-halfway").With("changeTimes", plan["changeTimes"]!.ToJsonString()))
        ).Ok();

        Assert.Equal((double)plan["value"]!, (double)evaluated["plan.criteria.C"]!, 9);
        Assert.Equal(1, (double)evaluated["plan.efficiencies.C"]!, 9);
    }

    [Fact]
    public async Task A_criterion_without_an_optimum_has_a_reason_and_no_figures()
    {
        var reply = (await service.Client.SendAsync(Request.Example("lamps-with-withdrawals").With("stress.use", "15"))).Ok();

        Assert.Equal("none", (string)reply["plans[0].status"]!);
        Assert.Contains("a floor on each step's expected failures", (string)reply["plans[0].reason"]!);
        Assert.All((string[])["plans[0].changeTimes", "plans[0].value", "plans[0].fisherMatrix", "plans[1].efficiencies.C"], path =>
            Assert.Null(reply[path])
        );
    }

    [Theory]
    [InlineData("switches", "units", "5", "few-expected-failures")]
    [InlineData("lamps-with-withdrawals", "life.meanLives[1]", "500", "life-not-log-linear")]
    [InlineData("lamps-with-withdrawals", "schedule.kind", "\"runToFailure\"", "step-dropped")]
    [InlineData("lamps-even-split", "allocatedUnits", "[0, 60, 0]", "not-estimable")]
    [InlineData("fit-cycles", "intervals", "[\"studentized\"]", "low-coverage-method")]
    [InlineData("fit-cycles", "stress", """{"use": 1, "levels": [3, 2]}""", "life-rises-with-stress")]
    [InlineData("fit-cycles", "stress", """{"use": 0, "levels": [3, 4]}""", "extrapolation-invalid")]
    [InlineData("fit-cycles", "observations", """[{"time": 2}, {"time": 7}]""", "weak-data")]
    [InlineData("fit-inspections", "seed", "3", "setting-unused")]
    public async Task A_warning_comes_when_its_cause_does(string example, string path, string json, string code)
    {
        Assert.DoesNotContain(code, (await service.Client.SendAsync(Request.Example(example))).WarningCodes);
        Assert.Contains(code, (await service.Client.SendAsync(Request.Example(example).With(path, json))).Ok().WarningCodes);
    }

    [Fact]
    public async Task Past_its_limit_the_default_set_leaves_exact_out_and_says_so()
    {
        var request = Request.Example("fit-cycles").With("intervals", null);
        var (within, past) = (
            (await service.Client.SendAsync(request.With("units", "10000"))).Ok(),
            (await service.Client.SendAsync(request.With("units", "10001"))).Ok()
        );

        Assert.Equal(["exact", "logWald", "likelihood"], within["steps[0].meanLife.intervals"]!.AsObject().Select(method => method.Key));
        Assert.Equal(["logWald", "likelihood"], past["steps[0].meanLife.intervals"]!.AsObject().Select(method => method.Key));
        Assert.Contains("exact-omitted", past.WarningCodes);
    }

    [Theory]
    [InlineData("exponential")]
    [InlineData("weibull")]
    [InlineData("lognormal")]
    [InlineData("geometric")]
    public async Task Planning_values_go_straight_into_a_plan_with_the_fitted_life(string distribution)
    {
        var upload = Request.Example("capacitor-design").With("distribution", $"\"{distribution}\"").With("stress.use", "95");
        var fit = (await service.Client.SendAsync(upload)).Ok();

        var plan = await service.Client.SendAsync(
            Request.Example("capacitors-halfway").With("life", fit["planningValues"]!.ToJsonString()).With("changeTimes", "[1250]")
        );

        // At the estimates, the failures expected in all are about those seen.
        Assert.InRange(plan.Ok()["plan.steps"]!.AsArray().Sum(step => (double)step!["expectedFailures"]!) - (int)fit["reading.failed"]!, -1.5, 1.5);
    }

    [Fact]
    public async Task Equal_requests_share_one_entry_however_they_are_written()
    {
        var client = service.With();
        var first = await client.SendAsync(Request.Example("switches"));
        var again = await client.PostRawAsync(
            "/v1/plans/step-stress",
            "\uFEFF"
                + """
                { "schedule": {"endTime": 5.5e1, "kind": "FIXEDEND", "minStepDuration": 0}, "confidence": 0.95, "conditionOnFailures": true, "missionTime": 1, "withdrawals": null,
                  "life": {"link": "linearhazard", "failureProbabilities": [0.03, 0.08], "distribution": "Geometric"},
                  "stress": {"relation": "linear", "unit": "kV", "levels": [24, 36], "use": 20}, "units": 20.0, "name": "Switches" }
                """
        );
        var (other, picture) = (
            await client.SendAsync(Request.Example("switches").With("units", "21")),
            await client.SendAsync(Request.Example("switches"), "image/svg+xml")
        );

        Assert.Equal(
            ["stepstress; fwd=miss", "stepstress; hit", "stepstress; fwd=miss"],
            ((Reply[])[first, again, other]).Select(reply => reply.Ok().Header("Cache-Status"))
        );
        Assert.Equal((first.Text, first.Header("ETag")), (again.Text, again.Header("ETag")));
        Assert.Equal(3, ((Reply[])[first, other, picture]).Select(reply => reply.Header("ETag")).Distinct().Count());
        Assert.Equal((Service.Version, Service.Version), (first.Header("StepStress-Version"), (string)first["version"]!));
    }

    [Fact]
    public async Task A_body_remembered_as_sent_is_not_served_to_another_route_or_form()
    {
        var request = Request.Example("lamps-comparison");
        for (var i = 0; i < 3; i++)
        {
            Assert.NotNull((await service.Client.SendAsync(request)).Ok()["comparisons"]);
        }

        Assert.NotNull((await service.Client.SendAsync(request with { Route = "/v1/plans/step-stress" })).Ok()["plans"]);
        Assert.StartsWith("criterion,", (await service.Client.SendAsync(request, "text/csv")).Ok().Text);
    }

    [Fact]
    public async Task Rows_that_differ_in_any_field_do_not_share_an_entry()
    {
        var request = Request.Example("fit-inspections");
        Request[] requests =
        [
            request,
            request.With("observations[0].count", "9"),
            request.With("observations[0].after", "1"),
            request.With("observations[0].stress", "31"),
            request.With("observations[0].time", "1999"),
            request.With("observations[0].after", null),
            request.With("observations[0].after", null).With("observations[0].status", "\"censored\""),
        ];

        Assert.Distinct(
            (await Task.WhenAll(requests.Select(one => service.Client.SendAsync(one)))).Select(reply => (double)reply.Ok()["logLikelihood"]!)
        );
    }

    [Theory]
    [InlineData("robustness")]
    [InlineData("coverage")]
    [InlineData("simulation")]
    [InlineData("sensitivity")]
    public async Task A_study_gives_the_same_bytes_on_one_core_or_many_and_as_events(string example)
    {
        var request = example == "sensitivity" ? Request.Example(example) : Request.Example(example).With("replicates", "200");
        var alone = (await service.With("Cores=1").SendAsync(request)).Ok();

        var events = (await service.With("Cores=4").SendAsync(request, "text/event-stream"))
            .Ok()
            .Text.Split("\n\n", StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal($"event: result\ndata: {alone.Text}", events[^1]);
        var fractions = events[..^1]
            .Select(progress => (double)JsonNode.Parse(progress.Replace("event: progress\ndata: ", ""))!["fraction"]!)
            .ToList();
        Assert.Equal(fractions.Order(), fractions);
        Assert.Equal(1, fractions[^1]);
    }
}
