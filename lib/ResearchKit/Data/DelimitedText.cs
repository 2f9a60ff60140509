using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace ResearchKit;

/// <summary>Text split into a header and rows of equal width, each with the line it starts on.</summary>
internal sealed record DelimitedText(char Separator, int HeaderLine, string[] Header, List<DelimitedText.Row> Rows)
{
    public readonly record struct Row(int Line, string[] Cells);

    public static DelimitedText Parse(string text, string source)
    {
        var separator = FindSeparator(text);
        var rows = Split(text, separator, source);
        if (rows.Count == 0) throw new InvalidDataException($"{source} is empty. A table needs a header row.");

        var (headerLine, header) = rows[0];
        rows.RemoveAt(0);
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (Array.Find(header, name => name.Length > 0 && !seen.Add(name)) is { } twice)
            throw new InvalidDataException($"{source}, line {headerLine}: two columns are named '{twice}'. Rename one.");

        // Spreadsheets pad rows with empty cells; a filled cell past the last name means that the row has slipped.
        var width = Array.FindLastIndex(header, name => name.Length > 0) + 1;
        foreach (var (line, cells) in rows)
        {
            if (cells.Length >= width && Array.FindLastIndex(cells, cell => cell.Length > 0) < width) continue;
            throw new InvalidDataException(
                $"{source}, line {line}: the row has {cells.Length} cells, but the header on line {headerLine} has {width}. "
                + "Remove any title or note, and quote cells that hold the separator.");
        }
        return new DelimitedText(separator, headerLine, header[..width], rows);
    }

    private static List<Row> Split(string text, char separator, string source)
    {
        var line = 1;
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = _ => throw Misquoted(),
        });
        var rows = new List<Row>();
        for (; parser.Read(); line = parser.RawRow + 1)
        {
            if (parser.RawRecord.AsSpan().Count('"') % 2 != 0) throw Misquoted();
            var cells = Array.ConvertAll(parser.Record!, cell => cell.Trim());
            if (Array.Exists(cells, cell => cell.Length > 0)) rows.Add(new Row(line, cells));
        }
        return rows;

        InvalidDataException Misquoted() => new(
            $"{source}, line {line}: a quotation mark is out of place. Quote the whole cell and double the marks inside it.");
    }

    // The header decides, since it holds no decimal commas. A comma is the likeliest to be part of a name, so it goes last.
    private static char FindSeparator(string text)
    {
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (line.IsWhiteSpace()) continue;
            var unquoted = string.Concat(line.ToString().Split('"').Where((_, part) => part % 2 == 0)).Trim();
            return unquoted.Contains(';') ? ';' : unquoted.Contains('\t') ? '\t' : ',';
        }
        return ',';
    }
}
