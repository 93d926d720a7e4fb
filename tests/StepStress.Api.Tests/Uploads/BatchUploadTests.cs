namespace StepStress.Api.Tests.Uploads;

/// <summary>A test with a second loading gives the same fit from a file as from its rows in JSON.</summary>
public sealed class BatchUploadTests(InProcess service) : IClassFixture<InProcess>
{
    private const string Design = """
        {
          "distribution": "weibull", "stress": { "use": 40, "relation": "arrhenius", "unit": "C" },
          "test": {
            "chambers": [{ "segments": [{ "duration": 800, "stress": 100 }, { "duration": 200, "stress": 150 }] }],
            "batches": [{ "name": "A", "units": 8, "chamber": 1, "start": 0, "end": 1000 },
                        { "name": "B", "units": 4, "chamber": 1, "start": 800, "end": 1000 }]
          }
        }
        """;

    private const string Rows = """
        [{ "batch": "A", "time": 410 }, { "batch": "A", "time": 730 }, { "batch": "A", "time": 840 },
         { "batch": "B", "time": 890 }, { "batch": "B", "time": 965 }]
        """;

    private const string SinceLoading = "Batch,Hours\nA,410\nA,730\nA,840\nB,90\nB,165";

    [Theory]
    [InlineData("Unit,Batch,Hours\n1,A,410\n2,A,730\n3,A,840\n4,A,\n9,B,890\n10,B,965\n11,B,", "null")]
    [InlineData(SinceLoading, "\"batch\"")]
    public async Task A_file_gives_the_fit_of_its_rows(string text, string origin)
    {
        var json = new Request("/v1/fits", JsonNode.Parse(Design)!).With("observations", Rows);

        var expected = (await service.Client.SendAsync(json)).Ok();
        var answer = (await service.Client.SendAsync(Upload(text).With("timeOrigin", origin))).Ok();

        Assert.Equal((double)expected["logLikelihood"]!, (double)answer["logLikelihood"]!, 9);
        Assert.Equal(7, (int)answer["reading.censored"]! + (int)answer["reading.unlisted"]!);
        Assert.Empty(answer["reading.doubts"]!.AsArray());
    }

    [Fact]
    public async Task Times_before_their_loading_name_the_setting() =>
        Assert.Contains("batch", (await service.Client.SendAsync(Upload(SinceLoading))).Error("timeOrigin"));

    private static Request Upload(string text) =>
        new(Request.UploadRoute, JsonNode.Parse(Design)!, Encoding.UTF8.GetBytes(text));
}
