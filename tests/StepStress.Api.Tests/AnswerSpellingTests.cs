namespace StepStress.Api.Tests;

/// <summary>An answer says stress or stresses as its request did.</summary>
public sealed class AnswerSpellingTests(InProcess service) : IClassFixture<InProcess>
{
    [Theory]
    [InlineData("capacitors-halfway", "plan.steps[0]")]
    [InlineData("lamps-even-split", "plan.levels[0]")]
    public async Task A_list_of_one_stress_is_answered_with_lists(string example, string stage)
    {
        var single = Request.Example(example);
        var listed = single.With("stresses", $"[{single.Body["stress"]}]").With("stress", null);
        if (single.Body["life"]!["points"]?[0] is { } point)
        {
            listed = listed.With("life.points[0].stresses", $"[{point["stress"]}]").With("life.points[0].stress", null);
        }

        if (single.Body["life"]!["slope"] is { } slope)
        {
            listed = listed.With("life.slopes", $"[{slope}]").With("life.slope", null);
        }

        var one = (await service.Client.SendAsync(single)).Ok();
        var list = (await service.Client.SendAsync(listed)).Ok();

        Assert.Equal((double)one[$"{stage}.stress"]!, (double)list[$"{stage}.stresses[0]"]!);
        Assert.False(one[stage]!.AsObject().ContainsKey("stresses") || list[stage]!.AsObject().ContainsKey("stress"));
        Assert.Equal("slope", (string?)one["plan.fisherMatrix.parameters[1]"]);
        Assert.Equal("slopes[0]", (string?)list["plan.fisherMatrix.parameters[1]"]);
    }

    [Fact]
    public async Task A_coverage_study_has_both_keys()
    {
        var answer = (await service.Client.SendAsync(Request.Example("coverage").With("replicates", "2"))).Ok();

        Assert.NotNull(answer["steps[0].stress"]);
        Assert.True(answer["steps[0]"]!.AsObject().TryGetPropertyValue("stresses", out var list) && list is null);
    }
}
