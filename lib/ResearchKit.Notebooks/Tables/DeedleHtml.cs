using Deedle.Internal;

namespace ResearchKit.Notebooks;

/// <summary>A Deedle frame or series as a table. Deedle chooses the rows at both ends and writes the cells.</summary>
internal static class DeedleHtml
{
    private const int MostRows = 20;
    private const int MostColumns = 20;

    public static string Of(IFrameFormattable frame)
    {
        var (rowCount, columnCount) = frame.GetDimensions();
        var rows = frame.InteractiveFormat(MostRows, MostColumns, showColumnTypes: false);
        return Table(rows, frame.GetColLevels()) + TableHtml.Paragraph($"{rowCount} rows and {columnCount} columns.");
    }

    public static string Of(ISeriesFormattable series) =>
        Table(series.InteractiveFormat(MostRows), headerRows: 0) + TableHtml.Paragraph($"{series.GetKeyCount()} keys.");

    private static string Table(string[][] rows, int headerRows) =>
        $"<table>{string.Concat(rows.Select((cells, index) => Row(cells, index < headerRows ? "th" : "td")))}</table>";

    private static string Row(string[] cells, string tag) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{TableHtml.Escape(cell)}</{tag}>"))}</tr>\n";
}
