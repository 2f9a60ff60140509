using System.IO.Compression;
using System.Security;
using System.Text;

namespace ResearchKit.Tests;

/// <summary>Files made in memory for the table reader.</summary>
internal static class TableFiles
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"",
        Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A cell given by its attributes and its content, in XML.</summary>
    public sealed record Raw(string Attributes, string Content);

    public static Table Read(byte[] bytes, TableOptions options = null) =>
        Table.Read(new MemoryStream(bytes), "sites.csv", options);

    public static Table Read(string text, TableOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static void Refused(string cause, Func<object> read)
    {
        var message = Assert.Throws<InvalidDataException>(read).Message;
        Assert.StartsWith("sites.csv", message);
        Assert.Contains(cause, message);
    }

    public static byte[] Gzip(byte[] bytes)
    {
        var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return zipped.ToArray();
    }

    public static byte[] Zip(params (string Name, string Text)[] parts)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Xlsx(params (string Name, object[][] Rows)[] sheets) => Xlsx(from1904: false, sheets);

    /// <summary>A workbook with shared strings. Style 1 is a date, and a sheet named Hidden is hidden.</summary>
    public static byte[] Xlsx(bool from1904, params (string Name, object[][] Rows)[] sheets)
    {
        List<string> strings =
        [
            .. sheets.SelectMany(sheet => sheet.Rows).SelectMany(row => row).OfType<string>().Distinct(),
        ];
        string Cell(object value, string place) =>
            value switch
            {
                null => "",
                Raw raw when raw.Attributes.StartsWith("r=", StringComparison.Ordinal) =>
                    $"<c {raw.Attributes}>{raw.Content}</c>",
                Raw raw => $"<c r=\"{place}\" {raw.Attributes}>{raw.Content}</c>",
                string text => $"<c r=\"{place}\" t=\"s\"><v>{strings.IndexOf(text)}</v></c>",
                _ => FormattableString.Invariant($"<c r=\"{place}\"><v>{value}</v></c>"),
            };
        string Row(object[] cells, int row) =>
            cells.Length == 0
                ? ""
                : $"<row r=\"{row + 1}\">"
                    + string.Concat(cells.Select((cell, column) => Cell(cell, $"{(char)('A' + column)}{row + 1}")))
                    + "</row>";
        string Each(Func<string, int, string> xml) =>
            string.Concat(sheets.Select((sheet, i) => xml(sheet.Name, i + 1)));

        return Zip([
            (
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r=\"{Office}\"><workbookPr date1904=\"{(from1904 ? 1 : 0)}\"/><sheets>"
                    + Each(
                        (name, i) =>
                            $"<sheet name=\"{name}\" sheetId=\"{i}\" "
                            + $"{(name == "Hidden" ? "state=\"hidden\"" : "")} r:id=\"rId{i}\"/>"
                    )
                    + "</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                    + Each(
                        (_, i) =>
                            $"<Relationship Id=\"rId{i}\" Type=\"{Office}/worksheet\" "
                            + $"Target=\"worksheets/sheet{i}.xml\"/>"
                    )
                    + "</Relationships>"
            ),
            (
                "xl/sharedStrings.xml",
                $"<sst {Main}>"
                    + string.Concat(
                        strings.Select(text => $"<si><t xml:space=\"preserve\">{SecurityElement.Escape(text)}</t></si>")
                    )
                    + "</sst>"
            ),
            (
                "xl/styles.xml",
                $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\" "
                    + "applyNumberFormat=\"1\"/></cellXfs></styleSheet>"
            ),
            .. sheets.Select(
                (sheet, i) =>
                    (
                        $"xl/worksheets/sheet{i + 1}.xml",
                        $"<worksheet {Main}><sheetData>{string.Concat(sheet.Rows.Select(Row))}</sheetData></worksheet>"
                    )
            ),
        ]);
    }
}
