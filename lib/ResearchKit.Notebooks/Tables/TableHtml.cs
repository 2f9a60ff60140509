using System.Globalization;
using System.Net;
using System.Text;
using Microsoft.Data.Analysis;

namespace ResearchKit.Notebooks;

/// <summary>A DataFrame as a plain HTML table, with no script, so that GitHub shows it.</summary>
internal static class TableHtml
{
    private const int MaxRows = 300;

    public static string Render(DataFrame frame)
    {
        var shown = (int)Math.Min(frame.Rows.Count, MaxRows);
        var columns = frame
            .Columns.Select(column =>
                (column.Name, Align: column.IsNumericColumn() ? "right" : "left", Cells: Cells(column, shown))
            )
            .ToArray();
        var html = new StringBuilder("<table><thead><tr>");
        foreach (var column in columns)
            Append("th", column.Align, column.Name);
        html.Append("</tr></thead><tbody>\n");
        for (var row = 0; row < shown; row++)
        {
            html.Append("<tr>");
            foreach (var column in columns)
                Append("td", column.Align, column.Cells[row]);
            html.Append("</tr>\n");
        }
        html.Append("</tbody></table>");
        if (shown < frame.Rows.Count)
            html.Append(CultureInfo.InvariantCulture, $"<p>The first {shown} of {frame.Rows.Count:N0} rows.</p>");
        if (FrameNotes.Of(frame) is { } note)
            html.Append(Paragraph(note));
        return html.ToString();

        void Append(string tag, string align, string text) =>
            html.Append(CultureInfo.InvariantCulture, $"<{tag} style=\"text-align:{align}\">{Escape(text)}</{tag}>");
    }

    /// <summary>
    /// Text as HTML. Jupyter would typeset what lies between two bare dollar signs, or after a backslash and a bracket.
    /// </summary>
    public static string Escape(string text) =>
        WebUtility.HtmlEncode(text).Replace("$", "<span>$</span>").Replace("\\", "<span>\\</span>");

    /// <summary>Text as a paragraph.</summary>
    public static string Paragraph(string text) => $"<p>{Escape(text)}</p>";

    /// <summary>
    /// A table of the first <paramref name="most"/> rows, and a line that counts them all if there are more.
    /// </summary>
    public static string Brief<T>(
        IReadOnlyCollection<T> rows,
        int most,
        string noun,
        Func<IEnumerable<T>, DataFrame> frame
    ) =>
        rows.Count == 0
            ? ""
            : Render(frame(rows.Take(most)))
                + (rows.Count > most ? Paragraph($"The first {most} of {rows.Count} {noun}.") : "");

    /// <summary>One value on its own, to five significant digits.</summary>
    public static string Cell(object? value) =>
        value switch
        {
            double.NaN => "NaN",
            double.PositiveInfinity => "∞",
            double.NegativeInfinity => "-∞",
            double number => (number + 0.0).ToString(
                Math.Abs(number) is >= 1e4 and < 1e12 ? "F0" : "G5",
                CultureInfo.InvariantCulture
            ),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    // A column shares its decimals so that the points line up: enough for five digits of its largest value and two of
    // its smallest, and no more than any value needs.
    private static string[] Cells(DataFrameColumn column, int count)
    {
        var cells = Enumerable
            .Range(0, count)
            .Select(row => column[row] is float single ? (double)single : column[row])
            .ToArray();
        var sizes = cells
            .OfType<double>()
            .Select(Math.Abs)
            .Where(size => size is >= 1e-4 and < 1e12)
            .DefaultIfEmpty(1)
            .ToArray();
        var decimals = Math.Clamp(
            Math.Max(4 - (int)Math.Floor(Math.Log10(sizes.Max())), 1 - (int)Math.Floor(Math.Log10(sizes.Min()))),
            0,
            6
        );
        while (decimals > 0 && sizes.All(size => Math.Round(size, decimals - 1) == Math.Round(size, decimals)))
            decimals--;
        return Array.ConvertAll(cells, cell =>
            cell is double number && Math.Abs(number) is 0 or (>= 1e-4 and < 1e12)
                ? (number + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture)
                : Cell(cell)
        );
    }
}
