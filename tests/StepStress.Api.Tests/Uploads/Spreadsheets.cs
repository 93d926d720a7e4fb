using System.IO.Compression;
using System.Security;
using System.Text.RegularExpressions;

namespace StepStress.Api.Tests.Uploads;

/// <summary>
/// Writes the least that makes a workbook with number formats. Rows are lines, and cells are parted by commas.
/// A cell such as 110|0.0 "days" has a format, and one that starts with ~ is struck out.
/// </summary>
internal static class Spreadsheets
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private static readonly string[] OdsPrefixes = ["office", "table", "text", "style", "number"];

    public static byte[] Of(string kind, string rows)
    {
        Entry[] cells =
        [
            .. rows.Split('\n').SelectMany((row, r) => row.Split(',').Select((cell, c) => Entry.Of(r, c, cell))),
        ];
        return kind switch
        {
            "xlsx" => Xlsx(cells),
            "xls" => Xls(cells),
            _ => Ods(cells),
        };
    }

    /// <summary>An xlsx workbook around the XML of its rows.</summary>
    public static byte[] Xlsx(string rows, string styles = "") =>
        Zip(
            ("xl/workbook.xml", $"<workbook xmlns='{Main}'><sheets><sheet name='A' id='a'/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", "<Relationships><Relationship Id='a' Target='a.xml'/></Relationships>"),
            ("xl/styles.xml", $"<styleSheet xmlns='{Main}'>{styles}</styleSheet>"),
            ("xl/a.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>")
        );

    /// <summary>An ods workbook around the XML of its styles and tables.</summary>
    public static byte[] Ods(string content)
    {
        var names = OdsPrefixes.Select(name => $" xmlns:{name}='urn:oasis:names:tc:opendocument:xmlns:{name}:1.0'");
        var root = "office:document-content";
        return Zip(("content.xml", $"<{root}{string.Concat(names)}>{content}</{root}>"));
    }

    private static string Rows(Entry[] cells, string element, Func<Entry, int, string> write) =>
        string.Concat(
            cells
                .Index()
                .GroupBy(cell => cell.Item.Row, cell => write(cell.Item, cell.Index))
                .Select(row => $"<{element}>{string.Concat(row)}</{element}>")
        );

    /// <summary>Each cell gets a style of its own.</summary>
    private static byte[] Xlsx(Entry[] cells)
    {
        var formats = cells.Select(
            (cell, i) => $"<numFmt numFmtId='{164 + i}' formatCode='{SecurityElement.Escape(cell.Format)}'/>"
        );
        var styles = cells.Select((cell, i) => $"<xf numFmtId='{164 + i}' fontId='{(cell.IsStruck ? 1 : 0)}'/>");
        static string Write(Entry cell, int i) =>
            $"<c s='{i}' t='{(cell.Number is null ? "str" : "n")}'><v>{cell.Text}</v></c>";
        return Xlsx(
            Rows(cells, "row", Write),
            $"<numFmts>{string.Concat(formats)}</numFmts><fonts><font/><font><strike/></font></fonts>"
                + $"<cellXfs>{string.Concat(styles)}</cellXfs>"
        );
    }

    private static byte[] Ods(Entry[] cells)
    {
        static string Parts(string code) =>
            Regex.Replace(
                code,
                "\"(.*?)\"|[0.]+",
                part => part.Value[0] == '"'
                    ? $"<number:text>{SecurityElement.Escape(part.Groups[1].Value)}</number:text>"
                    : "<number:number/>"
            );
        static string Style(Entry cell, int i) =>
            $"<number:number-style style:name='N{i}'>{Parts(cell.Format)}</number:number-style>"
            + $"<style:style style:name='c{i}' style:data-style-name='N{i}'><style:text-properties "
            + $"style:text-line-through-style='{(cell.IsStruck ? "solid" : "none")}'/></style:style>";
        static string Write(Entry cell, int i)
        {
            var type = cell.Format.EndsWith('%') ? "percentage" : "float";
            var value = cell.Number is null ? "'string' office:string-value" : $"'{type}' office:value";
            return $"<table:table-cell table:style-name='c{i}' office:value-type={value}='{cell.Text}'/>";
        }

        var rows = Rows(cells, "table:table-row", Write);
        return Ods($"{string.Concat(cells.Select(Style))}<table:table table:name='A'>{rows}</table:table>");
    }

    /// <summary>The records are those of [MS-XLS], section 2.4.</summary>
    private static byte[] Xls(Entry[] cells)
    {
        static byte[] Short(int value) => BitConverter.GetBytes((ushort)value);
        static byte[] Text(string text) => [.. Short(text.Length), 1, .. Encoding.Unicode.GetBytes(text)];
        static byte[] Record(int type, params byte[] body) => [.. Short(type), .. Short(body.Length), .. body];
        static byte[] Begin(int kind) => Record(0x809, [0, 6, .. Short(kind), .. new byte[12]]);
        static IEnumerable<byte> Style(Entry cell, int i) =>
            [
                .. Record(0x31, [200, 0, (byte)(cell.IsStruck ? 8 : 0), 0, 8, 0, 0x90, 1, .. new byte[6], 1, 0, 65]),
                .. Record(0x41E, [.. Short(164 + i), .. Text(cell.Format)]),
                .. Record(0xE0, [0, 0, .. Short(164 + i), .. new byte[16]]),
            ];
        static IEnumerable<byte> Write(Entry cell, int i)
        {
            byte[] place = [.. Short(cell.Row), .. Short(cell.Column), .. Short(i)];
            return cell.Number is { } number
                ? Record(0x203, [.. place, .. BitConverter.GetBytes(number)])
                : Record(0x204, [.. place, .. Text(cell.Text)]);
        }

        byte[] Globals(int start) =>
            [
                .. Begin(5),
                .. cells.SelectMany(Style),
                .. Record(0x85, [.. BitConverter.GetBytes(start), 0, 0, 1, 0, 65]),
                .. Record(0x0A),
            ];
        return Compound([.. Globals(Globals(0).Length), .. Begin(0x10), .. cells.SelectMany(Write), .. Record(0x0A)]);
    }

    /// <summary>A file of [MS-CFB]: a header, a sector each of allocation and directory, and the one stream.</summary>
    private static byte[] Compound(byte[] stream)
    {
        const int Sector = 512;
        const int EndOfChain = -2;
        var sectors = Math.Max(8, (stream.Length / Sector) + 1);
        var file = new byte[(3 + sectors) * Sector];
        void Put(int at, params int[] numbers) => Buffer.BlockCopy(numbers, 0, file, at, 4 * numbers.Length);
        void Name(int at, string name, byte type, int child, int start, int size)
        {
            Encoding.Unicode.GetBytes(name).CopyTo(file, at);
            Put(at + 64, (2 * name.Length) + 2 + (type << 16), -1, -1, child);
            Put(at + 116, start, size);
        }

        file.AsSpan(76, (2 * Sector) - 76).Fill(0xFF);
        Convert.FromHexString("D0CF11E0A1B11AE1" + new string('0', 32) + "3E000300FEFF09000600").CopyTo(file, 0);
        Put(44, 1, 1, 0, 4096, EndOfChain, 0, EndOfChain, 0, 0);
        Put(Sector, [-3, EndOfChain, .. Enumerable.Range(3, sectors - 1), EndOfChain]);
        Name(2 * Sector, "Root Entry", type: 5, child: 1, EndOfChain, 0);
        Name((2 * Sector) + 128, "Workbook", type: 2, child: -1, 2, sectors * Sector);
        stream.CopyTo(file, 3 * Sector);
        return file;
    }

    private static byte[] Zip(params (string Name, string Text)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var part = new StreamWriter(archive.CreateEntry(name, CompressionLevel.Fastest).Open());
                part.Write(text);
            }
        }

        return bytes.ToArray();
    }

    private sealed record Entry(int Row, int Column, string Text, string Format, bool IsStruck)
    {
        public double? Number => double.TryParse(Text, out var number) ? number : null;

        public static Entry Of(int row, int column, string cell)
        {
            var parts = cell.TrimStart('~').Split('|');
            return new(row, column, parts[0], parts.ElementAtOrDefault(1) ?? "General", cell.StartsWith('~'));
        }
    }
}
