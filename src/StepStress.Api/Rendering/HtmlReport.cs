using System.Text.Encodings.Web;
using System.Text.Json;
using System.Xml.Linq;
using StepStress.Api.Pipeline;

namespace StepStress.Api.Rendering;

/// <summary>A self-contained page that prints on A4. It is built as a tree, so every text is escaped in one place.</summary>
internal static class HtmlReport
{
    public const string Policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

    /// <summary>It must hold none of the characters that XML escapes.</summary>
    private const string Style = """
        @page { size: A4; margin: 16mm; }
        body { font: 10pt/1.4 Helvetica, Arial, sans-serif; color: #111; max-width: 178mm; margin: 0 auto; overflow-wrap: anywhere; }
        @media screen { body { padding: 8mm; } }
        h1 { font-size: 17pt; margin: 0 0 3mm; }
        h2 { font-size: 12pt; margin: 6mm 0 1mm; border-bottom: 1px solid #888; break-after: avoid; }
        p, ul { margin: 1.5mm 0; }
        .lead { font-weight: bold; font-size: 11pt; }
        section, figure, tr { break-inside: avoid; }
        table { border-collapse: collapse; width: 100%; margin: 2mm 0; font-size: 9pt; }
        th, td { border: 1px solid #bbb; padding: 1mm 2mm; text-align: left; overflow-wrap: break-word; }
        th { background: #eee; }
        .number { text-align: right; }
        .warnings { border: 2px solid #111; padding: 0 3mm 1mm; margin-top: 4mm; }
        .warnings h2 { margin-top: 2mm; border: 0; }
        figure { margin: 4mm 0 0; text-align: center; }
        svg { width: 150mm; max-width: 100%; height: auto; }
        pre { font-size: 7.5pt; white-space: pre-wrap; }
        """;

    /// <summary>The page escapes the text as a whole, so letters such as ° may stay as they are.</summary>
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Write(Report report)
    {
        var summary = report.Summarize();
        var warnings = report.Warnings.Select(warning => PlainWords.Of(warning.Message)).Distinct().ToList();
        var head = new XElement(
            "head",
            new XElement("meta", new XAttribute("charset", "utf-8")),
            new XElement("meta", new XAttribute("http-equiv", "Content-Security-Policy"), new XAttribute("content", Policy)),
            new XElement("meta", new XAttribute("name", "viewport"), new XAttribute("content", "width=device-width, initial-scale=1")),
            new XElement("link", new XAttribute("rel", "icon"), new XAttribute("href", "data:,")),
            new XElement("title", report.Title),
            new XElement("style", Style)
        );
        var body = new XElement(
            "body",
            new XElement("h1", report.Title),
            new XElement("p", new XAttribute("class", "lead"), summary.Headline),
            summary.Details.Select(detail => new XElement("p", detail)),
            new XElement(
                "section",
                new XAttribute("class", warnings.Count > 0 ? "warnings" : "clear"),
                new XElement("h2", "Warnings"),
                warnings.Count > 0 ? List(warnings) : new XElement("p", "None.")
            ),
            new XElement("section", new XElement("h2", "Assumptions"), List(report.Assumptions())),
            report.Sections().Select(ReportSection.Of).Select(Part),
            report
                .Pictures()
                .Select((chart, i) => new XElement("figure", SvgPicture.Draw(chart.Title, [chart], $"figure{i}", Format.UsualWidth))),
            Origin(report)
        );
        return "<!DOCTYPE html>\n" + new XElement("html", new XAttribute("lang", "en"), head, body).ToString(SaveOptions.DisableFormatting);
    }

    private static XElement Origin(Report report)
    {
        var request = report.PrintedRequest;
        var json = JsonSerializer.SerializeToNode(request, ApiJson.Strict.GetTypeInfo(request.GetType()))!;
        return new(
            "section",
            new XElement("h2", "Request"),
            new XElement("p", $"StepStressApi {Service.Version} computed this from:"),
            new XElement("pre", json.ToJsonString(Readable))
        );
    }

    private static XElement List(IEnumerable<string> items) => new("ul", items.Select(item => new XElement("li", item)));

    private static XElement Part(ReportSection section) =>
        new(
            "section",
            new XElement("h2", section.Heading),
            section.Paragraphs.Select(text => new XElement("p", text)),
            section.Tables.Select(Table)
        );

    private static XElement Table(ReportTable table)
    {
        XElement Cell(string tag, string text, int column) =>
            new(tag, table.IsNumeric[column] ? new XAttribute("class", "number") : null, text);
        XElement Row(string tag, string[] cells) => new("tr", cells.Select((text, i) => Cell(tag, text, i)));
        var body = new XElement("tbody", "", table.Rows.Select(row => Row("td", row)));
        return new("table", new XElement("thead", Row("th", table.Headers)), body);
    }
}
