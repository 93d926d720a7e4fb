using StepStress.Api.Pipeline;
using StepStress.Api.Uploads;

namespace StepStress.Api.Tests;

public sealed class UploadTests(InProcess service) : IClassFixture<InProcess>
{
    private const string Clean = "time,status,count\n12.5,F,1\n1250.75,F,2\n1300,S,1\n2100.5,F,1\n3000,S,4\n";

    private static readonly Request Design = new(
        Request.UploadRoute,
        JsonNode.Parse(
            """
            { "distribution": "exponential", "changeTimes": [2000], "endTime": 3000, "stress": { "use": 1, "levels": [24, 36], "unit": "kV" } }
            """
        )!
    );

    [Theory]
    [InlineData("Time (h);State F/S;Number in Group\r\n12,5;f;1\r\n1.250,75;F;2\r\n1.300;s;1\r\n2.100,5;F;1\r\n3.000;S;4\r\n")]
    [InlineData("sep=;\rFailure Time (Hr);event;quantity\r12.5;1;1\r1 250.75;1;2\r1300;0;1\r2100.5;1;1\r3000;0;4")]
    [InlineData(
        "Life test, batch 7\nTime\n\nHOURS,Status,Qty,Note\n,,,\n12.5,Failed,1,5\" fan\n\"1,250.75\",failure,2,\"two\nlines\"\n1300,right_censored,1,\n\n2100.5, Failed ,1,\n3000,Censored,4,\n"
    )]
    [InlineData(
        "lot\ttime_h\tfailed\tcount\tVolts (kV)\n\th\t\t\tkV\n2\t12.5\tTRUE\t1\t24\n3\t1.25075e3\tTRUE\t2\t24\n\t1300\tFALSE\t1\t24\n2\t2100.5\tTRUE\t1\t36\n\t3000\tFALSE\t4\t36\n"
    )]
    [InlineData("Step,Duration\n1,2000\n2,1000\n\n" + Clean)]
    public async Task A_file_as_people_save_it_gives_the_answer_of_its_rows_as_JSON(string text) =>
        await AssertReadsAsCleanAsync(Design with { File = Encoding.UTF8.GetBytes(text) });

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(1252, false)]
    public async Task Every_usual_encoding_is_read(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var request = Design with { File = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.Replace("time", "Durée – h"))] };

        await AssertReadsAsCleanAsync(request.With("columns.time", "\"durée – H\""));
    }

    [Fact]
    public async Task A_workbook_is_read_from_the_one_sheet_with_results()
    {
        await AssertReadsAsCleanAsync(Design with { File = Xlsx.Of(("Notes", "Time\nof the test: May"), ("Results", "Batch 7\n\n" + Clean)) });

        var two = Design with { File = Xlsx.Of(("May", "time\n5\n7"), ("June", Clean)) };
        Assert.Contains("'May', 'June'", (await service.Client.SendAsync(two)).Error("sheet"));
        await AssertReadsAsCleanAsync(two.With("sheet", "\"june\""));
    }

    [Theory]
    [InlineData("time,Censored,count\n12.5,1,1\n1250.75,1,2\n1300,0,1\n2100.5,1,1\n3000,0,4", "failedCode", "failedCode", "\"1\"")]
    [InlineData("time,cens,count\n12.5,0,1\n1250.75,0,2\n1300,1,1\n2100.5,0,1\n3000,1,4", "failedCode", "failedCode", "\"0\"")]
    [InlineData("time,status,count,stress\n12.5,F,1,24\n1250.75,F,2,24\n1300,S,1,24\n100.5,F,1,36\n1000,S,4,36", "file", "timeOrigin", "\"step\"")]
    [InlineData("time,status,count,stress\n12.5,F,1,1\n1250.75,F,2,1\n1300,S,1,1\n2100.5,F,1,2\n3000,S,4,2", "file", "columns.step", "\"stress\"")]
    [InlineData("time,status,count,stress\n12.5,F,1,1\n1250.75,F,2,1\n1300,S,1,1\n2100.5,F,1,2\n3000,S,4,2", "file", "columns.stress", "null")]
    [InlineData(
        "cycles,hours,status,count\n1,12.5,F,1\n1,1250.75,F,2\n1,1300,S,1\n1,2100.5,F,1\n1,3000,S,4",
        "columns.time",
        "columns.time",
        "\"hours\""
    )]
    public async Task What_is_ambiguous_names_the_setting_that_settles_it(string text, string key, string setting, string value)
    {
        var request = Design with { File = Encoding.UTF8.GetBytes(text) };

        var refusal = await service.Client.SendAsync(request);

        Assert.Contains(setting, refusal.Error(key));
        await AssertReadsAsCleanAsync(request.With(setting, value));
    }

    [Theory]
    [InlineData("time;status\n1.234;F\n2.345;F", "decimalSeparator", "1.234 or 1234")]
    [InlineData("time\tstatus\n912\tF\n1.234\tF", "decimalSeparator", "1.234 or 1234")]
    [InlineData("Time, h\n10,1\n20,5", "decimalSeparator", "one column")]
    [InlineData("time,status\n10,F\n\nabc,F", "file", "Row 4, column A (time): 'abc'")]
    [InlineData("time,status\n10,F\n20,", "file", "Row 3, column B (status): Is empty")]
    [InlineData("time,status\n10,F\n5000,F", "file", "Row 3, column A (time): Must not be after endTime")]
    [InlineData("time,status,count\n10,F,1.5", "file", "Row 2, column C (count)")]
    [InlineData("time,status\n10,5,F", "file", "Row 2 has 3 cells")]
    [InlineData("time\n10\tF\n20\tS", "file", "Row 2 has 2 cells")]
    [InlineData("time,status,note\n10,F,\"open\n20,F,\n30,F,x", "file", "Row 2 has a quote")]
    [InlineData("time,status,note\n10,F,\"\n20,F,\"\n30,F,x", "file", "Row 2 has a quote")]
    [InlineData("time,status\n10,F\n\ntime,status,count\n60,F,2", "file", "Row 4")]
    [InlineData("time,status\n10,interval censored", "file", "last inspection")]
    [InlineData("time,d\n10,1\n20,0", "decimalSeparator", "two columns")]
    [InlineData("time,failures\n10,2\n20,3", "columns.count", "'failures'")]
    [InlineData("time,Voltage (V)\n10,24", "stress.unit", "another unit")]
    [InlineData("10,F\n20,F", "columns.time", "No column of times")]
    [InlineData("", "file", "empty")]
    [InlineData("PK\u0003\u0004 broken", "file", "xlsx")]
    public async Task No_row_is_dropped_or_guessed_in_silence(string text, string key, string message) =>
        Assert.Contains(message, (await service.Client.SendAsync(Design with { File = Encoding.UTF8.GetBytes(text) })).Error(key));

    [Theory]
    [InlineData("time,status\n10,F\n#N/A,#N/A\n60,F")]
    [InlineData("time\n10\n=A2*2\n60")]
    [InlineData("time,after\n10,5\n20,#REF!")]
    public async Task A_workbooks_error_cell_is_no_empty_cell(string rows) =>
        Assert.Contains("Row 3", (await service.Client.SendAsync(Design with { File = Xlsx.Of(("Results", rows)) })).Error("file"));

    [Theory]
    [InlineData("failed", "failed\n20,faild\n30,failed")]
    [InlineData("F", "F\n20,#N/A")]
    [InlineData("1", "1\n20,11")]
    [InlineData("X", "X\n20,Y\n30,censored")]
    public async Task Beside_a_given_code_a_slip_is_not_taken_for_censored(string code, string rows) =>
        Assert.Contains(
            "Row 3",
            (
                await service.Client.SendAsync(
                    Design.With("failedCode", $"\"{code}\"") with
                    {
                        File = Encoding.UTF8.GetBytes($"time,status\n10,{rows}"),
                    }
                )
            ).Error("file")
        );

    [Fact]
    public async Task The_reading_shows_how_the_file_was_understood()
    {
        var text = "Batch 7\ntime,Last Inspected (Hr),state,lot\n10,5,F,2\n20,20,F,3\n30,,left censored,2\n3000,788,S,\n";

        var reply = (await service.Client.SendAsync(Design with { File = Encoding.UTF8.GetBytes(text) })).Ok();

        Assert.StartsWith(
            """{"columns":{"time":"time","status":"state","count":null,"after":"Last Inspected (Hr)","stress":null,"step":null,""",
            reply["reading"]!.ToJsonString()
        );
        Assert.Contains(
            """
            "unusedColumns":["lot"],"failedCode":"F","rows":4,"failed":3,"censored":1,"headerRow":2,
            """,
            reply.Text
        );
        Assert.Contains(
            """
            "layout":"intervals","timeUnit":"hours","unlisted":0,"skippedRows":[{"row":1,
            """,
            reply.Text
        );
        Assert.Equal([5, null, 0, null], Upload.Read(Bind(Design), Encoding.UTF8.GetBytes(text)).Observations.Select(row => row.After));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_tables_in_random_dress_read_back_as_written()
    {
        var random = new Random(1);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        for (var i = 0; i < 500; i++)
        {
            var rows = Enumerable
                .Range(0, random.Next(1, 30))
                .Select(_ => (Time: (random.Next(1, 29_999) * 10) + 5, Failed: random.Next(3) > 0, Count: random.Next(1, 9)))
                .ToList();
            var (delimiter, end, words) = (
                Any(",", ";", "\t", "|"),
                Any("\n", "\r\n", "\r"),
                Any(("F", "S"), ("Failed", "CENSORED"), ("1", "0"), ("failure", "right_censored"))
            );
            var numbers = new System.Globalization.NumberFormatInfo();
            (numbers.NumberDecimalSeparator, numbers.NumberGroupSeparator) = Any(
                (".", ""),
                (",", ""),
                (".", ","),
                (",", "."),
                (",", "\u00A0"),
                (".", "'")
            );
            var (order, quoted) = (Enumerable.Range(0, 4).OrderBy(_ => random.Next()).ToArray(), random.Next(3) == 0);
            string Line(params string[] cells) =>
                string.Join(
                    delimiter,
                    order.Select(c => quoted || cells[c].Contains(delimiter, StringComparison.Ordinal) ? $"\"{cells[c]}\"" : cells[c])
                )
                + end
                + Any("", "", "", end);
            var text =
                Any("", $"sep={delimiter}{end}")
                + Any("", $"Results of May{end}")
                + Line(Any("time", "Hours", "Failure Time [h]"), Any("Status", "event"), Any("COUNT", "Quantity"), "Note")
                + string.Concat(
                    rows.Select(row =>
                        Line(
                            (row.Time / 100.0).ToString("N2", numbers),
                            row.Failed ? words.Item1 : words.Item2,
                            $"{row.Count}",
                            Any("", "a, b; c", "é")
                        )
                    )
                );
            var encoding = Any(Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1);

            var read = Upload.Read(Bind(Design), [.. Any([], encoding.GetPreamble()), .. encoding.GetBytes(text)]).Observations;

            Assert.True(
                rows.Select(row => (row.Time / 100.0, row.Failed, row.Count))
                    .SequenceEqual(read.Select(row => (row.Time, row.Failed, row.Count!.Value))),
                text
            );
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Damaged_files_are_read_or_refused_but_never_crash()
    {
        var (random, design, refused) = (new Random(2), Bind(Design), 0);
        byte[][] samples = [Encoding.UTF8.GetBytes(Clean), Encoding.Unicode.GetBytes(Clean.Replace(',', ';')), Xlsx.Of(("Results", Clean))];
        for (var i = 0; i < 6000; i++)
        {
            var file = samples[i % 3].ToList();
            for (var damage = random.Next(1, 5); damage > 0; damage--)
            {
                var at = random.Next(file.Count);
                file.RemoveRange(at, Math.Min(file.Count - at - 1, random.Next(3)));
                file.Insert(at, random.Next(2) == 0 ? (byte)random.Next(256) : (byte)"\",;\t\r\n.-e0 "[random.Next(11)]);
            }

            var failure = Record.Exception(() => Upload.Read(design, [.. file]));
            Assert.True(failure is null or ProblemException, $"{Convert.ToBase64String([.. file])}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 1000, 5900);
    }

    private static UploadDesignRequest Bind(Request request) =>
        JsonBinder.Bind<UploadDesignRequest>(Encoding.UTF8.GetBytes(request.Body.ToJsonString()));

    private async Task AssertReadsAsCleanAsync(Request upload)
    {
        var rows = """
            [{"time": 12.5}, {"time": 1250.75, "count": 2}, {"time": 1300, "status": "censored"}, {"time": 2100.5}, {"time": 3000, "status": "censored", "count": 4}]
            """;
        var expected = (await service.Client.SendAsync(Design.With("observations", rows) with { Route = "/v1/fits" })).Ok().Json;

        var answer = (await service.Client.SendAsync(upload)).Ok().Json.AsObject();

        Assert.True(answer.Remove("reading"));
        Assert.Equal(expected.ToJsonString(), answer.ToJsonString());
    }
}
