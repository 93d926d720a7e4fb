namespace StepStress.Api.Tests.Uploads;

public sealed class PreviewTests(InProcess service) : IClassFixture<InProcess>
{
    private const string Route = "/v1/fits/preview";
    private const string Pasted =
        "Unit\tTime (h)\tResult\tTemp (°C)\n1\t1410\tF\t85\n2\t2000\tS\t85\n3\t1700\tF\t85\n4\t151\tF\t125\n5\t288\tF\t125\n";

    [Fact]
    public async Task A_file_alone_gives_a_design_that_lacks_only_the_stress_in_use()
    {
        var form = new MultipartFormDataContent { { new StringContent(Pasted), "file", "pasted" } };

        var preview = (await service.Client.ReplyAsync(new(HttpMethod.Post, Route[1..]) { Content = form })).Ok();

        Assert.Equal(
            """
            {"timeUnit":"hours","distribution":"best","stress":{"relation":"arrhenius","unit":"C"},
            "blocks":[{"range":"A1","noteRows":[],"values":{"timeUnit":"hours"},"formats":{"Temp (\u00B0C)":"C"},
            "complete":true}],"columns":{"time":"Time (h)","status":"Result","stress":"Temp (\u00B0C)"},"layout":"rows",
            "statusMeanings":{"F":"failed","S":"censored"},"delimiter":"\t"}
            """.ReplaceLineEndings(""),
            preview["design"]!.ToJsonString()
        );
        Assert.Equal(["stress.use"], Fields(preview));
        Assert.Equal([null, "time", "status", "stress"], preview["headers"]!.AsArray().Select(header => (string?)header!["role"]));
        Assert.Equal("""["1410","2000","1700","151","288"]""", preview["headers[1].cells"]!.ToJsonString());
        Assert.Equal("""{"time":2000,"status":"censored","stress":85}""", preview["observations[1]"]!.ToJsonString());
        var upload = new Request(Request.UploadRoute, preview["design"]!, Encoding.UTF8.GetBytes(Pasted)).With("stress.use", "40");
        Assert.Equal(4, (int)(await service.Client.SendAsync(upload)).Ok()["reading.failed"]!);
    }

    [Theory]
    [InlineData("Hours,Status,Temp (C)\n410,F,85\n930,F,85\n1040,F,125\n1500,S,125", true)]
    [InlineData("id,start,stop,event,temp (C)\n1,0,410,1,85\n2,0,1000,0,85\n2,1000,1500,0,125", false)]
    [InlineData("Step,Duration (h),Temp (C)\n1,1000,85\n2,500,125\n\nHours,Status\n410,F\n1040,F", false)]
    public async Task Steps_are_proposed_where_the_file_shows_them(string text, bool isAsked)
    {
        var preview = await PreviewAsync(text, "{}");

        Assert.Equal("[1000]", preview["design.changeTimes"]?.ToJsonString());
        Assert.Equal("[85,125]", preview["design.stress.levels"]!.ToJsonString());
        Assert.Equal(1500, (double)preview["design.endTime"]!);
        Assert.Equal(isAsked ? ["stress.use", "changeTimes"] : ["stress.use"], Fields(preview));
    }

    [Fact]
    public async Task Two_varied_stresses_are_both_proposed()
    {
        var preview = await PreviewAsync("Hours,Temp (C),Volts\n410,85,3\n300,85,5\n150,125,3\n100,125,5", "{}");

        Assert.Equal(["stresses[0].use", "stresses[1].use"], Fields(preview));
        Assert.Equal("[85,5]", preview["observations[1].stresses"]!.ToJsonString());
        Assert.Equal("inversePower", (string?)preview["design.stresses[1].relation"]);
    }

    [Theory]
    [InlineData("time,Censored\n10,1\n20,0", "failedCode", """["1","0"]""")]
    [InlineData("Foo,Bar\n10,F\n20,S", "columns.time", """["Foo"]""")]
    [InlineData("Start,End\n03/03/2025,05/03/2025", "dateOrder", """["dayFirst","monthFirst"]""")]
    [InlineData("time,status\n10,F\nabc,F", "file", "[]")]
    public async Task What_an_upload_would_refuse_is_a_required_question(string text, string field, string choices)
    {
        var preview = await PreviewAsync(text, "{}");

        Assert.Equal(field, (string?)preview["questions[0].field"]);
        Assert.Equal(choices, preview["questions[0].choices"]!.ToJsonString());
        Assert.True((bool)preview["questions[0].required"]!);
    }

    [Fact]
    public async Task What_was_sent_is_kept_and_more_rows_can_be_asked_for()
    {
        var text = "time,status\n" + string.Join('\n', Enumerable.Range(1, 30).Select(time => $"{time},F"));

        var usual = await PreviewAsync(text, """{"distribution": "lognormal", "columns": {"status": null}}""");
        var more = await PreviewAsync(text, """{"maxObservations": 25}""");

        Assert.Equal("lognormal", (string?)usual["design.distribution"]);
        Assert.Equal("""{"time":"time","status":null}""", usual["design.columns"]!.ToJsonString());
        Assert.Equal(20, usual["observations"]!.AsArray().Count);
        Assert.Equal(30, (int)usual["observationCount"]!);
        Assert.Equal(26, (int)more["observationRows[24]"]!);
        Assert.Null(more["design.maxObservations"]);
    }

    [Fact]
    public async Task The_cells_are_given_even_where_no_table_is_found()
    {
        var preview = await PreviewAsync("a,b\n\nc\nd", """{"maxCellRows": 3}""");

        Assert.Equal(
            """[{"name":null,"rowCount":4,"columnCount":2,"cells":[["a","b"],["",""],["c",""]]}]""",
            preview["sheets"]!.ToJsonString()
        );
    }

    private static IEnumerable<string> Fields(Reply preview) => preview["questions"]!.AsArray().Select(question => (string)question!["field"]!);

    private async Task<Reply> PreviewAsync(string text, string design) =>
        (await service.Client.SendAsync(new Request(Route, JsonNode.Parse(design)!, Encoding.UTF8.GetBytes(text)))).Ok();
}
