using System.Text;

namespace ResearchKit;

/// <summary>Tells the kinds of cell apart.</summary>
internal static class CellKinds
{
    private static readonly string[] MissingMarks = ["NA", "N/A", "#N/A", "NaN", "null", "-", "--", "."];

    public static CellKind Kind(this DelimitedText text, int row, int column)
    {
        var cell = text.Cell(row, column);
        return cell.IsEmpty ? CellKind.Empty
            : NumberText.IsNumber(cell) ? CellKind.Number
            : IsMissing(cell) ? CellKind.Missing
            : cell.ContainsAnyInRange((byte)'0', (byte)'9') && WrittenDate.Parse(text.Text(row, column)).IsDate
                ? CellKind.Date
            : CellKind.Text;
    }

    /// <summary>
    /// The kind that most of these rows have in the column. A tie goes to the kind that is declared first.
    /// </summary>
    public static CellKind CommonestKind(this DelimitedText text, IEnumerable<int> rows, int column) =>
        rows.CountBy(row => text.Kind(row, column))
            .OrderBy(count => count.Key)
            .DefaultIfEmpty()
            .MaxBy(count => count.Value)
            .Key;

    public static bool IsValue(this CellKind kind) => kind is CellKind.Number or CellKind.Date;

    /// <summary>Whether the cell is empty, or holds what programs write for a missing value.</summary>
    public static bool IsMissing(ReadOnlySpan<byte> cell)
    {
        foreach (var mark in MissingMarks)
            if (Ascii.EqualsIgnoreCase(cell, mark))
                return true;
        return cell.IsEmpty;
    }
}
