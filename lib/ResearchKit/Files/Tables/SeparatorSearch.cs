using System.Text;
using System.Text.RegularExpressions;

namespace ResearchKit;

/// <summary>Finds the character between a file's cells.</summary>
internal static partial class SeparatorSearch
{
    /// <summary>Stands in where the file has one column. It is ASCII's unit separator, which no text holds.</summary>
    public const char None = '\u001F';

    // A comma is the likeliest to be part of a name or a number, so it loses ties.
    private static readonly char[] Candidates = ['\t', ';', '|', ','];

    /// <summary>The separator that a first line such as <c>sep=;</c> announces.</summary>
    public static char? Declared(ReadOnlySpan<byte> text) =>
        Declaration().Match(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 16)])) is { Success: true } line
            ? line.Groups[1].Value[0]
            : null;

    /// <summary>
    /// The one that gives names over values; failing that rows all of one width, the most values, and the most rows of
    /// one width.
    /// </summary>
    public static char Find(ArraySegment<byte> text, int fromLine)
    {
        DelimitedText Preview(char separator) =>
            DelimitedText.Preview(text, separator, fromLine, HeaderSearch.RowsSearched);
        var (best, score) = Candidates
            .Select(Preview)
            .Select(rows => (Rows: rows, Score: Score(rows)))
            .MaxBy(each => each.Score);
        return score.EvenRows == 0 || (best.Separator == ',' && IsOneColumn(Preview(None))) ? None : best.Separator;
    }

    private static (bool IsNamed, bool IsEven, int Values, int EvenRows) Score(DelimitedText text)
    {
        var even = Enumerable
            .Range(0, text.RowCount)
            .Where(row => text.Width(row) > 1)
            .GroupBy(text.Width)
            .MaxBy(rows => rows.Count())
            ?.ToArray()
            ?? [];
        if (even.Length == 0)
            return default;
        int Values(int row) =>
            Enumerable
                .Range(0, Math.Min(text.Width(row), HeaderSearch.ColumnsSearched))
                .Count(column => text.Kind(row, column).IsValue());
        var values = HeaderSearch.BodyRows(text).Sum(Values);

        // Under the right separator nearly every row below the names is as wide as they are, and properly quoted.
        var names = Array.FindIndex(even, row => Values(row) == 0);
        var isNamed =
            values > 0
            && names >= 0
            && names < even.Length - 1
            && even.Length - names >= 0.9 * (text.RowCount - even[names])
            && text.Misquoted.All(cell => cell.Row < even[names]);
        return (isNamed, even.Length == text.RowCount, values, even.Length);
    }

    // A lone name over 1,5 and 2,25 is one column with decimal commas.
    private static bool IsOneColumn(DelimitedText lines)
    {
        var first = Enumerable.Range(0, lines.RowCount).FirstOrDefault(row => lines.Kind(row, 0) == CellKind.Number);
        return first > 0
            && !lines.Cell(first - 1, 0).Contains((byte)',')
            && HeaderSearch.BodyRows(lines).Count(row => lines.Kind(row, 0) == CellKind.Number) * 2
                > HeaderSearch.BodyRows(lines).Length;
    }

    [GeneratedRegex(
        """^"?sep=([\t -!#-/:-@\[-`{-~])"?[,;\t ]*(\r|\n|$)""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Declaration();
}
