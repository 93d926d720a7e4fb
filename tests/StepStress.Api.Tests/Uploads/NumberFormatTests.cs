using StepStress.Api.Fits;
using StepStress.Api.Pipeline;
using StepStress.Api.Uploads;

namespace StepStress.Api.Tests.Uploads;

/// <summary>A workbook's number means what its format shows.</summary>
public sealed class NumberFormatTests
{
    private const string Humid = "Hours,Temp,Humidity\n410,85,0.85|0%\n150,125,0.57|0.0%";

    public static TheoryData<string> Kinds => ["xlsx", "xls", "ods"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_percentage_is_read_as_shown(string kind) =>
        Assert.Equal("410F@85,85 150F@125,57", Designs.Units(Read(kind, "two", Humid)));

    [Fact]
    public void A_design_in_fractions_is_asked_about_and_can_say_so()
    {
        const string Rows = "Hours,Humidity\n410,0.6|0%\n150,0.85|0%";

        var open = Read("xlsx", """plain "stress": {"use": 0.4}""", Rows);
        var settled = Read("xlsx", """plain "stress": {"use": 0.4, "unit": "fraction"}""", Rows);

        Assert.Equal("stress.unit", Assert.Single(open.Reading!.Doubts).Field);
        Assert.Equal("410F@0.6 150F@0.85", Designs.Units(settled));
        Assert.Empty(settled.Reading!.Doubts);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_unit_or_a_mark_in_the_format_counts(string kind)
    {
        var rows = "Time\n1.125|0.0\" days\"\n90|0\" min\"\n100|\">\"0\" days\"";

        Assert.Equal("27F 1.5F 2400S", Designs.Units(Read(kind, "plain \"timeUnit\": \"hours\"", rows)));
    }

    [Theory]
    [InlineData("0.0\\ \\h", "48F")]
    [InlineData("General\" days\"", "1152F")]
    [InlineData("[Red]0.00_);\\(0.00\\)", "48F")]
    [InlineData("[$€-407]\\ 0.00", "48F")]
    [InlineData("0.00E+00", "48F")]
    [InlineData("[h]:mm", "1152F")]
    [InlineData("d \"days\" h:mm", "1152F")]
    public void Each_part_of_a_format_code_is_told_apart(string code, string units) =>
        Assert.Equal(units, Designs.Units(Read("xlsx", "plain \"timeUnit\": \"hours\"", $"Time\n48|{code}")));

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_stress_in_another_unit_is_refused(string kind)
    {
        var refusal = Assert.Throws<ProblemException>(() => Read(kind, "levels", "Hours,Temp\n410,358|0\" K\""));

        Assert.Equal(["stress.unit"], refusal.Problem.Errors!.Keys);
    }

    [Fact]
    public void An_unknown_unit_in_the_format_is_asked_about()
    {
        var request = Read("xlsx", "plain \"timeUnit\": \"hours\"", "Time\n4|0\" shifts\"");

        Assert.Equal(["shifts"], Assert.Single(request.Reading!.Doubts).Choices);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_struck_out_row_is_asked_about(string kind)
    {
        const string Rows = "Hours,Status\n410,F\n~3,~F\n900,S";

        Assert.Equal("skipRows", Assert.Single(Read(kind, "plain", Rows).Reading!.Doubts).Field);
        Assert.Equal("410F 900S", Designs.Units(Read(kind, "plain \"skipRows\": [3]", Rows)));
    }

    private static FitRequest Read(string kind, string design, string rows) =>
        Upload.Read(Designs.Of(design), Spreadsheets.Of(kind, rows));
}
