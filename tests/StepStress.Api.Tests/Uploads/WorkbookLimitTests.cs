using StepStress.Api.Pipeline;
using StepStress.Api.Uploads;

namespace StepStress.Api.Tests.Uploads;

public sealed class WorkbookLimitTests
{
    private const string Results = "<row><c t='str'><v>Hours</v></c></row><row><c><v>410</v></c></row>";

    [Fact]
    public void An_empty_formatted_cell_costs_nothing() =>
        Assert.Equal("410F", UnitsOf(Spreadsheets.Xlsx($"{Results}<row r='1048576'><c r='XFD1048576' s='1'/></row>")));

    [Fact]
    public void Results_are_found_on_the_last_of_many_sheets() => Assert.Equal("410F", UnitsOf(AfterNotes(999)));

    [Fact]
    public void More_sheets_are_refused() => AssertTooLarge(AfterNotes(1000), "1,000 sheets");

    [Fact]
    public void Sheets_that_are_each_within_the_limit_count_together()
    {
        var sheet = Table(
            "<table:table-row table:number-rows-repeated='20'><table:table-cell table:number-columns-repeated='1000'>"
                + $"<text:p>{new string('x', 500)}</text:p></table:table-cell></table:table-row>"
        );

        AssertTooLarge(Spreadsheets.Ods(string.Concat(Enumerable.Repeat(sheet, 6))), "48 MB");
    }

    [Theory]
    [InlineData("<row><c t='str'><v>{0}</v></c></row>")]
    [InlineData("<row><c t='{0}'/></row>")]
    [InlineData("<!--{0}-->")]
    public void One_huge_node_is_refused_before_it_is_held(string node) =>
        AssertTooLarge(Spreadsheets.Xlsx(Results + string.Format(node, new string('x', 2 << 20))), "1 MB");

    [Fact]
    public void A_wide_table_is_refused_before_its_cells_become_rows()
    {
        var header = string.Join(',', Enumerable.Range(1, 500).Select(hours => $"{hours} h"));
        var rows = Enumerable.Repeat(string.Join(',', Enumerable.Repeat("0/7", 500)), 801);

        AssertTooLarge(Encoding.UTF8.GetBytes(string.Join('\n', rows.Prepend(header))), "400,000");
    }

    private static string Table(string rows) => $"<table:table>{rows}</table:table>";

    private static byte[] AfterNotes(int notes)
    {
        static string Row(string text) =>
            $"<table:table-row><table:table-cell><text:p>{text}</text:p></table:table-cell></table:table-row>";
        var before = string.Concat(Enumerable.Repeat(Table(Row("Notes")), notes));
        return Spreadsheets.Ods(before + Table(Row("Hours") + Row("410")));
    }

    private static string UnitsOf(byte[] file) => Designs.Units(Upload.Read(Designs.Of("plain"), file));

    private static void AssertTooLarge(byte[] file, string limit)
    {
        var problem = Assert.Throws<ProblemException>(() => UnitsOf(file)).Problem;

        Assert.Equal(413, problem.Status);
        Assert.Contains(limit, problem.Detail);
    }
}
