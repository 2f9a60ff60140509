using System.Globalization;
using Microsoft.Data.Analysis;

namespace ResearchKit.Notebooks;

/// <summary>A column as the text that a reader sees: the same in a notebook, in LaTeX and in Markdown.</summary>
internal sealed record ShownColumn(string Name, bool IsNumeric, string[] Cells)
{
    /// <summary>Every column, down to a number of rows.</summary>
    public static ShownColumn[] Of(DataFrame frame, int rows) =>
        [
            .. frame.Columns.Select(column => new ShownColumn(
                column.Name,
                column.IsNumericColumn(),
                Texts(column, rows)
            )),
        ];

    // A column shares its decimals so that the points line up: enough for five digits of its largest value and two of
    // its smallest, and no more than any value needs.
    private static string[] Texts(DataFrameColumn column, int count)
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
                : TableHtml.Cell(cell)
        );
    }
}
