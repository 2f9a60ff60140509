using System.Globalization;
using System.Net;
using System.Text;
using Microsoft.Data.Analysis;

namespace ResearchKit.Notebooks;

/// <summary>A DataFrame as a plain HTML table, with no script, so that GitHub shows it.</summary>
internal static class TableHtml
{
    private const int MaxRows = 300;

    public static string Render(DataFrame frame) => Render(frame, MaxRows, "rows");

    /// <summary>
    /// The first <paramref name="most"/> rows, a line that counts them all if there are more, and the note.
    /// </summary>
    public static string Render(DataFrame frame, int most, string noun)
    {
        var shown = (int)Math.Min(frame.Rows.Count, most);
        var columns = ShownColumn.Of(frame, shown);
        var html = new StringBuilder("<table><thead><tr>");
        foreach (var column in columns)
            Append("th", column, column.Name);
        html.Append("</tr></thead><tbody>\n");
        for (var row = 0; row < shown; row++)
        {
            html.Append("<tr>");
            foreach (var column in columns)
                Append("td", column, column.Cells[row]);
            html.Append("</tr>\n");
        }
        html.Append("</tbody></table>");
        if (shown < frame.Rows.Count)
            html.Append(Paragraph($"The first {shown} of {Words.Number(frame.Rows.Count)} {noun}."));
        return html.AppendJoin("", FrameNotes.Paragraphs(frame).Select(Paragraph)).ToString();

        void Append(string tag, ShownColumn column, string text)
        {
            var align = column.IsNumeric ? "right" : "left";
            html.Append(CultureInfo.InvariantCulture, $"<{tag} style=\"text-align:{align}\">{Escape(text)}</{tag}>");
        }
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
}
