using System.Text.RegularExpressions;
using Microsoft.Data.Analysis;

namespace ResearchKit.Notebooks;

/// <summary>A DataFrame as a pipe table, as GitHub and Pandoc read it, and its note.</summary>
internal static partial class MarkdownTable
{
    public static string Of(DataFrame frame)
    {
        var columns = ShownColumn.Of(frame, (int)frame.Rows.Count);
        string Line(Func<ShownColumn, string> cell) => $"| {string.Join(" | ", columns.Select(cell))} |\n";

        var head = Line(column => Escape(column.Name)) + Line(column => column.IsNumeric ? "---:" : ":---");
        var rows = Enumerable.Range(0, (int)frame.Rows.Count).Select(row => Line(column => Escape(column.Cells[row])));
        var notes = FrameNotes.Paragraphs(frame).Select(text => $"\n{ListMarker().Replace(Escape(text), @"\$0")}\n");
        return head + string.Concat(rows) + string.Concat(notes);
    }

    private static string Escape(string text) => Markup().Replace(text.ReplaceLineEndings(" "), @"\$0");

    [GeneratedRegex(@"[\\`*_\[\]<>|&~$#^@]")]
    private static partial Regex Markup();

    /// <summary>What would make a paragraph a list or a rule.</summary>
    [GeneratedRegex(@"^[-+]|(?<=^\d+)[.)](?= |$)")]
    private static partial Regex ListMarker();
}
