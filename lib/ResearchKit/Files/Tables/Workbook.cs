using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace ResearchKit;

/// <summary>
/// Turns one sheet of an xlsx workbook into delimited text, so that the rest of the reader serves both.
/// </summary>
internal static class Workbook
{
    // ExcelDataReader asks for Windows-1252 even where it reads no text in it.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>
    /// Whether the bytes start as a zip archive, or as the container of xls files and of encrypted workbooks.
    /// </summary>
    public static bool Matches(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sheet of that name, or else the only visible one that holds a table.</summary>
    public static (string Sheet, DelimitedText Text) Read(
        ArraySegment<byte> bytes,
        string source,
        string? sheet,
        int fromLine
    )
    {
        if (bytes[0] != 'P')
            throw new InvalidDataException(
                $"{source} is an old xls workbook or has a password. Save it as xlsx without one, or as CSV."
            );
        MemoryStream Open() => new(bytes.Array!, bytes.Offset, bytes.Count);

        // The archive lists its parts' sizes, and .NET unpacks no part beyond its listed size.
        var (size, isWorkbook) = Guarded(source, () =>
        {
            using var archive = new ZipArchive(Open());
            return (
                archive.Entries.Sum(part => (double)part.Length),
                archive.Entries.Any(part => part.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase))
            );
        });
        if (size > FileContent.MostBytes)
            throw FileContent.TooLarge(source, $"unpacks to {FileContent.Megabytes(size)}");
        if (!isWorkbook)
            throw new InvalidDataException(
                $"{source} is a zip archive but no xlsx workbook. Unpack it, or save the table as xlsx or CSV."
            );

        using var reader = Guarded(source, () => ExcelReaderFactory.CreateOpenXmlReader(Open()));
        if (reader.ResultsCount == 0)
            throw Damaged(source);
        List<string> names = [];
        (string Sheet, DelimitedText Text)? table = null,
            other = null;
        do
        {
            names.Add($"'{reader.Name}'");
            if (
                sheet is null
                    ? reader.VisibleState != "visible"
                    : !reader.Name.Trim().Equals(sheet.Trim(), StringComparison.OrdinalIgnoreCase)
            )
                continue;
            var text = DelimitedText.Split(Transcribe(reader, source), ',', source, fromLine, isSheet: true);
            if (sheet is not null)
                return (reader.Name, text);
            if (!HoldsTable(text))
            {
                if (text.RowCount > (other?.Text.RowCount ?? 0))
                    other = (reader.Name, text);
                continue;
            }

            if (table is { } first)
                throw new InvalidDataException(
                    $"{source}: the sheets '{first.Sheet}' and '{reader.Name}' both hold a table. "
                        + "Name one (TableOptions.Sheet, --sheet)."
                );
            table = (reader.Name, text);
        } while (Guarded(source, reader.NextResult));

        return table
            ?? other
            ?? throw new InvalidDataException(
                $"{source} has no {(sheet is null ? "visible sheet that is not empty" : $"sheet '{sheet}'")}. "
                    + $"Its sheets are {string.Join(", ", names)}."
            );
    }

    // A sheet of notes has at most a stray date or number.
    private static bool HoldsTable(DelimitedText text) =>
        Enumerable
            .Range(0, Math.Min(text.RowCount, HeaderSearch.RowsSearched))
            .SelectMany(row => Enumerable.Range(0, text.Width(row)).Where(column => text.Kind(row, column).IsValue()))
            .Skip(1)
            .Any();

    private static ArraySegment<byte> Transcribe(IExcelDataReader reader, string source)
    {
        // Rows come filled to the sheet's width, so one cell in the far corner would cost billions.
        if ((long)reader.RowCount * Math.Max(reader.FieldCount, 1) > DelimitedText.MostCells)
            throw DelimitedText.TooManyCells($"{source}, sheet '{reader.Name}',");
        var bytes = new MemoryStream();
        using var writer = new StreamWriter(bytes);
        while (Guarded(source, reader.Read))
        {
            for (var column = 0; column < reader.FieldCount; column++)
            {
                if (column > 0)
                    writer.Write(',');
                writer.Write(Cell(reader.GetValue(column)));

                // A string is stored once and may fill any number of cells.
                if (bytes.Length > FileContent.MostBytes)
                    throw FileContent.TooLarge(
                        source,
                        $"holds more than {FileContent.Megabytes(FileContent.MostBytes)} of text"
                    );
            }

            writer.Write('\n');
        }

        writer.Flush();
        return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private static string Cell(object? value) =>
        value switch
        {
            null => "",
            double number => number.ToString(CultureInfo.InvariantCulture),
            bool flag => flag ? "\"TRUE\"" : "\"FALSE\"",
            DateTime moment => $"\"{moment.ToString(FormatOf(moment), CultureInfo.InvariantCulture)}\"",
            _ => $"\"{Convert.ToString(value, CultureInfo.InvariantCulture)!.Replace("\"", "\"\"")}\"",
        };

    private static string FormatOf(DateTime moment) => moment == moment.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF";

    // A broken workbook surfaces as almost any exception.
    private static T Guarded<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw Damaged(source, error);
        }
    }

    private static InvalidDataException Damaged(string source, Exception? cause = null) =>
        new(
            $"{source}: the workbook is damaged, cut short or not an ordinary xlsx file. "
                + "Save it again as an Excel workbook, or as CSV.",
            cause
        );
}
