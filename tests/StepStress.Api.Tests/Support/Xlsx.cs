using System.IO.Compression;
using System.Security;

namespace StepStress.Api.Tests.Support;

/// <summary>Writes the least that makes a workbook. A cell that starts with # is an error, and one with = a formula without a value.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <param name="sheets">Each with its rows as lines, and its cells parted by commas.</param>
    public static byte[] Of(params (string Name, string Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Part(string name, IEnumerable<string> pieces)
            {
                using var part = new StreamWriter(archive.CreateEntry(name, CompressionLevel.Fastest).Open());
                pieces.ToList().ForEach(part.Write);
            }

            Part(
                "xl/workbook.xml",
                [
                    $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>",
                    .. sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>"),
                    "</sheets></workbook>",
                ]
            );
            Part(
                "xl/_rels/workbook.xml.rels",
                [
                    "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>",
                    .. sheets.Select((_, i) => $"<Relationship Id='s{i}' Type='{Links}/worksheet' Target='worksheets/sheet{i + 1}.xml'/>"),
                    "</Relationships>",
                ]
            );
            foreach (var (i, sheet) in sheets.Index())
            {
                var rows = sheet
                    .Rows.Split('\n')
                    .Select(
                        (row, r) =>
                            $"<row r='{r + 1}'>{string.Concat(row.Split(',').Select((cell, c) => Cell($"{(char)('A' + c)}{r + 1}", cell)))}</row>"
                    );
                Part($"xl/worksheets/sheet{i + 1}.xml", [$"<worksheet xmlns='{Main}'><sheetData>", .. rows, "</sheetData></worksheet>"]);
            }
        }

        return bytes.ToArray();
    }

    private static string Cell(string place, string text) =>
        text switch
        {
            "" => "",
            ['#', ..] => $"<c r='{place}' t='e'><v>{text}</v></c>",
            ['=', .. var formula] => $"<c r='{place}'><f>{formula}</f></c>",
            _ when double.TryParse(text, out _) => $"<c r='{place}'><v>{text}</v></c>",
            _ => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        };
}
