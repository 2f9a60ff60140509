using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Data.Analysis;

namespace ResearchKit.Notebooks;

/// <summary>
/// A DataFrame as a booktabs <c>tabular</c> and its note, to be read into a <c>table</c> by <c>\input</c>.
/// </summary>
internal static partial class LatexTable
{
    public static string Of(DataFrame frame)
    {
        var columns = ShownColumn.Of(frame, (int)frame.Rows.Count);
        var alignments = string.Concat(columns.Select(column => column.IsNumeric ? 'r' : 'l'));
        var latex = new StringBuilder("% Needs \\usepackage{booktabs}.\n");
        void AppendRow(Func<ShownColumn, string> cell) =>
            latex.AppendJoin(" & ", columns.Select(cell)).Append(" \\\\\n");

        latex.Append("\\begin{tabular}{").Append(alignments).Append("}\n\\toprule\n");
        AppendRow(column => LatexText.Escape(column.Name));
        latex.Append("\\midrule\n");
        for (var row = 0; row < frame.Rows.Count; row++)
            AppendRow(column => column.IsNumeric ? Number(column.Cells[row]) : LatexText.Escape(column.Cells[row]));
        latex.Append("\\bottomrule\n\\end{tabular}\n");
        foreach (var paragraph in FrameNotes.Paragraphs(frame))
            latex.Append("\\par\\smallskip{\\footnotesize ").Append(LatexText.Escape(paragraph)).Append("\\par}\n");
        return latex.ToString();
    }

    /// <summary>With a true minus sign, and 1E-09 as a power of ten.</summary>
    private static string Number(string shown)
    {
        if (Scientific().Match(shown) is { Success: true, Groups: var parts })
            return $"${parts["digits"]} \\times 10^{{{parts["minus"]}{parts["power"]}}}$";
        return LatexText.Escape(shown.Replace('-', '−'));
    }

    [GeneratedRegex(@"^(?<digits>[-\d.]+)E(\+|(?<minus>-))0*(?<power>\d+)$")]
    private static partial Regex Scientific();
}
