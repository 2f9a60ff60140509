using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text.RegularExpressions;
using Microsoft.Data.Analysis;

namespace ResearchKit.Notebooks;

/// <summary>
/// A DataFrame as the smallest xlsx workbook of ECMA-376: one sheet, whose text cells are typed as text.
/// </summary>
internal static partial class WorkbookBytes
{
    private const int MostRows = 1_048_576,
        MostColumns = 16_384,
        LongestText = 32_767;
    private const string Schemas = "http://schemas.openxmlformats.org",
        Types = "application/vnd.openxmlformats";

    public static byte[] Of(DataFrame frame)
    {
        if (frame.Rows.Count >= MostRows || frame.Columns.Count > MostColumns)
            throw new ArgumentException(
                $"A sheet holds {MostRows} rows of {MostColumns} columns, and the table is larger. Save it as CSV.",
                nameof(frame)
            );
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Part(string name, params IEnumerable<string> xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                foreach (var piece in xml.Prepend("""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"""))
                    writer.Write(piece);
            }

            Part(
                "[Content_Types].xml",
                $"""<Types xmlns="{Schemas}/package/2006/content-types">""",
                $"""<Default Extension="rels" ContentType="{Types}-package.relationships+xml"/>""",
                Override("/xl/workbook.xml", "sheet.main"),
                Override("/xl/worksheets/sheet1.xml", "worksheet"),
                "</Types>"
            );
            Part("_rels/.rels", Link("officeDocument", "xl/workbook.xml"));
            Part("xl/_rels/workbook.xml.rels", Link("worksheet", "worksheets/sheet1.xml"));
            Part(
                "xl/workbook.xml",
                $"""<workbook xmlns="{Schemas}/spreadsheetml/2006/main" """,
                $"""xmlns:r="{Schemas}/officeDocument/2006/relationships">""",
                """<sheets><sheet name="Table" sheetId="1" r:id="rId1"/></sheets></workbook>"""
            );
            var rows = frame
                .Rows.Select(row => row.AsEnumerable<object?>())
                .Prepend(frame.Columns.Select(column => column.Name))
                .Select(
                    (values, row) =>
                    {
                        var cells = values.Select((value, column) => Cell(value, $"{Letters(column)}{row + 1}"));
                        return $"""<row r="{row + 1}">{string.Concat(cells)}</row>""";
                    }
                );
            Part(
                "xl/worksheets/sheet1.xml",
                rows.Prepend($"""<worksheet xmlns="{Schemas}/spreadsheetml/2006/main"><sheetData>""")
                    .Append("</sheetData></worksheet>")
            );
        }

        return bytes.ToArray();
    }

    private static string Link(string kind, string target) =>
        $"""<Relationships xmlns="{Schemas}/package/2006/relationships">"""
        + $"""<Relationship Id="rId1" Type="{Schemas}/officeDocument/2006/relationships/{kind}" Target="{target}"/>"""
        + "</Relationships>";

    private static string Override(string part, string kind) =>
        $"\n<Override PartName=\"{part}\" ContentType=\"{Types}-officedocument.spreadsheetml.{kind}+xml\"/>";

    private static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    private static string Cell(object? value, string place)
    {
        if (
            value is not Enum
            && Convert.GetTypeCode(value) is >= TypeCode.SByte and <= TypeCode.Decimal
            && double.IsFinite(Convert.ToDouble(value, CultureInfo.InvariantCulture))
        )
            return FormattableString.Invariant($"""<c r="{place}"><v>{value}</v></c>""");
        var text = CsvText.Cell(value);
        if (text.Length > LongestText)
            throw new ArgumentException(
                $"Cell {place} has {text.Length} characters, and a sheet allows {LongestText}. Save the table as CSV."
            );
        var escaped = SecurityElement.Escape(Unwritable().Replace(text, letter => $"_x{(int)letter.Value[0]:X4}_"));
        return text.Length == 0
            ? ""
            : $"""<c r="{place}" t="inlineStr"><is><t xml:space="preserve">{escaped}</t></is></c>""";
    }

    // What XML cannot hold is written _xHHHH_, and so is the start of text that looks like that already.
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Unwritable();
}
