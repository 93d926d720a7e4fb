namespace StepStress.Api.Tests;

/// <summary>Bad input gets an error that names the field and the cure.</summary>
public sealed class RefusalTests(InProcess service) : IClassFixture<InProcess>
{
    [Theory]
    [InlineData("switches", "units", "\"twenty\"", "units", "whole number")]
    [InlineData("switches", "units", "20.5", "units", "whole number")]
    [InlineData("switches", "units", "1000000000000", "units", "too large")]
    [InlineData("switches", "units", "1", "units", "from 2 to 1,000,000")]
    [InlineData("switches", "units", null, "units", "targetBoundsRatio")]
    [InlineData("switches", "targetBoundsRatio", "2", "targetBoundsRatio", "Keep one")]
    [InlineData("switches", "schedule.endTme", "55", "schedule.endTme", "Did you mean endTime?")]
    [InlineData("switches", "schedule.endTime", "55.5", "schedule.endTime", "whole number of cycles")]
    [InlineData("switches", "schedule.kind", null, "schedule.kind", "one of equalSteps")]
    [InlineData("switches", "schedule.kind", "1", "schedule.kind", "one of equalSteps")]
    [InlineData("switches", "schedule.maxEndTime", "60", "schedule.maxEndTime", "only with equalSteps")]
    [InlineData("switches", "life", "null", "life", "an object")]
    [InlineData("switches", "life.failureProbabilities[1]", "8", "life.failureProbabilities[1]", "not a percentage")]
    [InlineData("switches", "life.failureProbabilities[1]", "0.01", "life.failureProbabilities[1]", "shorten")]
    [InlineData("switches", "life.failureProbabilities[1]", "null", "life.failureProbabilities[1]", "a number")]
    [InlineData("switches", "life.meanLives", "[30, 10]", "life.failureProbabilities", "in one way")]
    [InlineData("switches", "life.shape", "2", "life.shape", "weibull")]
    [InlineData("switches", "life.distribution", "\"best\"", "life.distribution", "Only a fit")]
    [InlineData("switches", "stress.levels", "[36, 24]", "stress.levels[1]", "must rise")]
    [InlineData("switches", "stress.use", "30", "stress.levels[0]", "below the stress in use")]
    [InlineData("switches", "stress.relation", "\"arrhenius\"", "stress.unit", "C, K or F")]
    [InlineData("switches", "criteria", "[\"D\", \"E\"]", "criteria[1]", "one of C, D")]
    [InlineData("switches", "criteria", "[\"C, D\"]", "criteria[0]", "one of C, D")]
    [InlineData("switches", "criteria", "[]", "criteria", "empty")]
    [InlineData("switches", "quantile", "0.1", "quantile", "weibull, lognormal and loglogistic")]
    [InlineData("switches", "confidence", "95", "confidence", "0.95")]
    [InlineData("switches", "withdrawals.ofSurvivors", "[0.1]", "withdrawals", "Use exponential")]
    [InlineData("switches", "name", "\"two\\nlines\"", "name", "one line")]
    [InlineData("capacitors", "life.shape", null, "life.shape", "required")]
    [InlineData("capacitors", "life.slope", "-0.7", "life.slope", "above 0")]
    [InlineData("capacitors", "life.points[0].fractionFailed", "50", "life.points[0].fractionFailed", "not a percentage")]
    [InlineData("capacitors", "stress.use", "-300", "stress.use", "absolute zero")]
    [InlineData("capacitors", "stress.levels[1]", "15000", "stress.levels[1]", "at most 9,727")]
    [InlineData("modules-heat-and-humidity", "stresses[1].use", "600", "stresses[1].use", "relative humidity")]
    [InlineData("capacitors", "criteria", "[\"AV\"]", "missionTime", "required")]
    [InlineData("capacitors", "conditionOnLastStep", "true", "conditionOnLastStep", "exponential")]
    [InlineData("lamps-with-withdrawals", "criteria", "[\"P\"]", "criteria[0]", "two steps")]
    [InlineData("lamps-with-withdrawals", "withdrawals", "{\"ofInitialUnits\": [0.6, 0.6]}", "withdrawals.ofInitialUnits", "less than 1")]
    [InlineData("lamps-allocation", "minAllocations", "[0.5, 0.5, 0.5]", "minAllocations", "at most 1")]
    [InlineData("lamps-allocation", "middleShare", "0.2", "middleShare", "compromise")]
    [InlineData("lamps-comparison", "schedule.kind", "\"runToFailure\"", "schedule.kind", "equalSteps")]
    [InlineData("lamps-even-split", "units", "60", "units", "not a field")]
    [InlineData("capacitors-halfway", "changeTimes", "[1600]", "changeTimes[0]", "after endTime")]
    [InlineData("fit-cycles", "observations[1].time", "11", "observations[1].time", "after endTime")]
    [InlineData("fit-cycles", "observations[0].time", "2.5", "observations[0].time", "whole number")]
    [InlineData("fit-cycles", "observations[2].tme", "2", "observations[2].tme", "Did you mean time?")]
    [InlineData("fit-cycles", "observations[2].status", "\"dead\"", "observations[2].status", "one of failed, censored")]
    [InlineData("fit-cycles", "observations[2].time", null, "observations[2].time", "required")]
    [InlineData("fit-cycles", "observations[2].stress", "24", "observations[2].stress", "constant-stress")]
    [InlineData("fit-cycles", "units", "5", "units", "at least the 17")]
    [InlineData("fit-cycles", "endTime", null, "endTime", "3 units are not listed")]
    [InlineData("fit-cycles", "units", "10001", "intervals[0]", "10,000 units")]
    [InlineData("fit-cycles", "observations[0].status", "\"censored\"", "intervals[0]", "without withdrawals")]
    [InlineData("fit-cycles", "distribution", "\"weibull\"", "stress", "required")]
    [InlineData("fit-inspections", "observations[0].after", "1e9", "observations[0].after", "below the time")]
    [InlineData("sensitivity", "values[2]", "0.5", "values[2]", "life.failureProbabilities[1]")]
    [InlineData("sensitivity", "parameter", "\"schedule.endtime\"", "parameter", "Did you mean schedule.endTime?")]
    [InlineData("robustness", "plan.units", "0", "plan.units", "from 2")]
    [InlineData("simulation", "test.allocatedUnits", "[1, 1]", "test.allocatedUnits", "constant-stress")]
    [InlineData("drivers-uncertain", "uncertainty.slope", "[0.9, 0.5]", "uncertainty.slope", "reversed")]
    [InlineData("drivers-uncertain", "uncertainty.slope", "[0.8, 0.9]", "uncertainty.slope", "hold the guess")]
    [InlineData("drivers-uncertain", "uncertainty.lifeFactor", "1e9", "uncertainty.lifeFactor", "from 1 to 1000")]
    [InlineData("drivers-uncertain", "uncertainty.sigma", "[0.3, 1]", "uncertainty.sigma", "has a sigma")]
    [InlineData("drivers-uncertain", "uncertainty.assurance", "0.9", "uncertainty.assurance", "targetBoundsRatio")]
    [InlineData("drivers-uncertain", "uncertainty", "{}", "uncertainty", "what is uncertain")]
    [InlineData("drivers-running", "now", "2000", "now", "plan's end")]
    [InlineData("drivers-running", "now", "100", "observations[2].time", "after now")]
    [InlineData("drivers-running", "changeTimes", "[300]", "changeTimes[0]", "have been made")]
    [InlineData("drivers-running", "plan.uncertainty", null, "plan.uncertainty", "required")]
    [InlineData("drivers-running", "plan.schedule", "{\"kind\": \"runToFailure\"}", "plan.schedule.kind", "fixedEnd")]
    [InlineData("drivers-read-outs", "inspections.every", "0.5", "inspections.every", "1,000 read-outs")]
    [InlineData("drivers-read-outs", "schedule", "{\"kind\": \"runToFailure\"}", "inspections", "fixed end")]
    [InlineData("drivers-until-failures", "schedule.failures", "41", "schedule.failures", "at most the 40")]
    [InlineData("drivers-until-failures", "known", "[\"sigma\"]", "known[0]", "slope or shape")]
    [InlineData("drivers-budget", "units", "40", "budget", "Keep one")]
    [InlineData("drivers-budget", "costs", null, "costs.perUnit", "beside a budget")]
    [InlineData("drivers-demonstration", "endTime", "500", "endTime", "Keep one")]
    [InlineData("drivers-demonstration", "requirement", "{\"failureRate\": 1e-6}", "requirement.failureRate", "exponential")]
    [InlineData("drivers-ramp-and-cycle", "profiles[1].name", "\"slow ramp\"", "profiles[1].name", "its own")]
    [InlineData("modules-heat-and-humidity", "life.slopes", "[0.75]", "life.slopes", "one for each stress")]
    [InlineData("drivers-replanned", "replanAt", null, "replanAt", "Is required with plan")]
    [InlineData("drivers-replanned", "replanAt", "[100, 50]", "replanAt[1]", "later")]
    [InlineData("drivers-replanned", "replanAt", "[2000]", "replanAt[0]", "plan's end")]
    [InlineData("drivers-replanned", "plan.uncertainty", null, "plan.uncertainty", "required")]
    [InlineData("drivers-replanned", "plan", null, "plan", "in place of test")]
    public async Task One_wrong_field_is_named_with_its_cure(string example, string path, string? json, string key, string cure) =>
        Assert.Contains(cure, (await service.Client.SendAsync(Request.Example(example).With(path, json))).Error(key));

    [Theory]
    [InlineData("", "$", "JSON")]
    [InlineData("[]", "$", "one JSON object")]
    [InlineData("null", "$", "one JSON object")]
    [InlineData("{\"units\": 20, \"str", "$", "line 1")]
    [InlineData("{\"units\": NaN}", "$", "NaN")]
    [InlineData("{\"units\": 20, \"units\": 30}", "units", "twice")]
    [InlineData("{\"confidence\": 1e999}", "confidence", "a number")]
    [InlineData("{\"name\": \"\\ud800\"}", "$", "UTF-8")]
    [InlineData("{\"x\": [[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]}", "$", "nested")]
    public async Task JSON_that_does_not_bind_is_explained(string body, string key, string cure) =>
        Assert.Contains(cure, (await service.Client.PostRawAsync("/v1/plans/step-stress", body)).Error(key));

    [Fact]
    public async Task A_ramp_may_not_start_or_end_impossibly_hot_but_may_be_left_open()
    {
        const string Ramp = "profiles[0].segments[0]";
        var request = Request.Example("drivers-ramp-and-cycle");
        var starts = request.With($"{Ramp}.stress", "2147483648");
        var open = request.With($"{Ramp}.rate", "20");
        var ends = open.With($"{Ramp}.duration", "1000");

        Assert.Contains("at most 9,727 C", (await service.Client.SendAsync(starts)).Error($"{Ramp}.stress"));
        Assert.Contains("at most 9,727 C", (await service.Client.SendAsync(ends)).Error($"{Ramp}.rate"));
        (await service.Client.SendAsync(open)).Ok();
    }

    [Fact]
    public async Task Every_fault_of_a_round_is_listed_at_once()
    {
        var reply = await service.Client.SendAsync(Request.Example("switches").With("units", "0").With("confidence", "2"));

        Assert.Equal(["confidence", "units"], reply.Json["errors"]!.AsObject().Select(error => error.Key).Order());
    }

    [Theory]
    [InlineData("lamps-with-withdrawals", "schedule.minExpectedFailures", "30", "no plan")]
    [InlineData("lamps-sample-size", "targetBoundsRatio", "1.001", "units")]
    [InlineData("fit-cycles", "observations", "[]", "No unit failed")]
    [InlineData("robustness", "plan.life.failureProbabilities", "[1e-9, 2e-9]", "never end")]
    public async Task A_valid_request_without_an_answer_says_why(string example, string path, string json, string reason)
    {
        var reply = await service.Client.SendAsync(Request.Example(example).With(path, json));

        Assert.Equal(422, reply.Status);
        Assert.Contains(reason, (string)reply["detail"]!);
    }

    [Fact]
    public async Task Faults_of_the_exchange_are_problem_details_too()
    {
        Reply[] replies =
        [
            await service.Client.ReplyAsync(new(HttpMethod.Get, "v1/nothing")),
            await service.Client.ReplyAsync(new(HttpMethod.Get, "v1/fits")),
            await service.Client.SendAsync(Request.Example("switches"), "application/xml"),
            await service.Client.PostRawAsync("/v1/plans/step-stress", new string(' ', (1 << 20) + 1)),
            await service.Client.PostRawAsync("/v1/fits", "{}", "text/plain"),
            await service.Client.PostRawAsync(Request.UploadRoute, "{}"),
        ];

        Assert.Equal([404, 405, 406, 413, 415, 415], replies.Select(reply => reply.Status));
        Assert.All(replies, reply => Assert.Equal(reply.Status, (int)reply["status"]!));
    }
}
