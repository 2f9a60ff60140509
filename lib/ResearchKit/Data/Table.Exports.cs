using System.Globalization;
using System.Text.RegularExpressions;

namespace ResearchKit;

// What statistical agencies' exports need beyond a plain table.
public sealed partial class Table
{
    /// <summary>Reads a file that may have a title and notes above its header, which is the first line with the given column.</summary>
    /// <exception cref="InvalidDataException">No line has that column, or the rest is not a table.</exception>
    public static Table ReadBelowTitle(string path, string column)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        ArgumentException.ThrowIfNullOrWhiteSpace(column);
        using var stream = File.OpenRead(path);
        var lines = TextDecoder.Decode(stream, path).ReplaceLineEndings("\n").Split('\n');
        var header = Array.FindIndex(lines, line => line.Split(',', ';', '\t').Any(cell => cell.Replace('"', ' ').Trim().Equals(column, StringComparison.OrdinalIgnoreCase)));

        // Blank lines in place of the title keep the line numbers of messages right.
        return header >= 0
            ? new Table(path, DelimitedText.Parse(new string('\n', header) + string.Join('\n', lines[header..]), path))
            : throw new InvalidDataException($"{path}: no line names the column '{column}'. Keep the export's header row.");
    }

    /// <summary>A column's cells, each converted by <paramref name="parse"/>.</summary>
    /// <exception cref="InvalidDataException">It threw a <see cref="FormatException"/>, whose message follows the line and column.</exception>
    public T[] Parse<T>(string column, Func<string, T> parse)
    {
        ArgumentNullException.ThrowIfNull(parse);
        var index = IndexOf(column);
        return [.. text.Rows.Select(row =>
        {
            try
            {
                return parse(row.Cells[index]);
            }
            catch (FormatException problem)
            {
                throw Error(row, index, problem.Message);
            }
        })];
    }

    /// <summary>A column of numbers that may have commas between thousands, as in 1,987,650.5.</summary>
    /// <param name="column">The column's name.</param>
    /// <param name="withheld">The codes that stand for a figure which is not published. They are read as NaN.</param>
    /// <exception cref="InvalidDataException">A cell is neither; the message gives line and column.</exception>
    public double[] GroupedNumbers(string column, params string[] withheld)
    {
        RefuseAmbiguousPoints(IndexOf(column));
        return Parse(column, cell => withheld.Contains(cell, StringComparer.OrdinalIgnoreCase) ? double.NaN
            : double.TryParse(CommaGroups().IsMatch(cell) ? cell.Replace(",", "") : cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value
            : throw new FormatException($"'{cell}' is not a number. Write it as 1234.5 or 1,234.5."));
    }

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$")]
    private static partial Regex CommaGroups();
}
