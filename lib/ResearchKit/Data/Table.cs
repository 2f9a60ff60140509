using System.Globalization;
using System.Text.RegularExpressions;

namespace ResearchKit;

/// <summary>
/// A table read from delimited text (comma, semicolon or tab; gzipped or not) with a header row. Columns are found by
/// name, whatever their letter case. The system's locale plays no part.
/// </summary>
public sealed partial class Table
{
    private readonly string source;
    private readonly DelimitedText text;

    private Table(string source, DelimitedText text) => (this.source, this.text) = (source, text);

    /// <summary>The names in the header, in order.</summary>
    public IReadOnlyList<string> Columns => text.Header.AsReadOnly();

    /// <summary>The number of rows below the header, blank ones aside.</summary>
    public int RowCount => text.Rows.Count;

    /// <summary>Reads a file.</summary>
    /// <exception cref="InvalidDataException">The file is not a table; the message gives the line.</exception>
    public static Table Read(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        if (Directory.Exists(path)) throw new IOException($"{path} is a folder. Name a file in it.");
        using var stream = File.OpenRead(path);
        return Read(stream, path);
    }

    /// <summary>Reads a stream to its end and leaves it open. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="InvalidDataException">The stream is not a table; the message gives the line.</exception>
    public static Table Read(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return new Table(name, DelimitedText.Parse(TextDecoder.Decode(stream, name), name));
    }

    /// <summary>A column's cells, without the spaces around them.</summary>
    public string[] Text(string column)
    {
        var index = IndexOf(column);
        return [.. text.Rows.Select(row => row.Cells[index])];
    }

    /// <summary>A column's cells as finite numbers, written with a decimal point.</summary>
    /// <param name="column">The column's name.</param>
    /// <param name="missing">The value of an empty cell. Without it, an empty cell is an error.</param>
    /// <exception cref="InvalidDataException">A cell is not a number; the message gives line and column.</exception>
    public double[] Numbers(string column, double? missing = null)
    {
        var index = IndexOf(column);
        RefuseAmbiguousPoints(index);
        double[] values = [.. text.Rows.Select(row => Number(row, index, missing))];
        RefuseTotal(index, values);
        return values;
    }

    /// <summary>The rows as labelled points.</summary>
    /// <param name="label">The column of labels.</param>
    /// <param name="columns">The columns of the uncertain values, in the model's order; by default all the others.</param>
    /// <exception cref="InvalidDataException">A label is empty or a cell is not a number; the message gives line and column.</exception>
    public LabelledData Labelled(string label, params IReadOnlyList<string> columns)
    {
        var index = IndexOf(label);
        double[][] values = [.. (Guard.NotNull(columns).Count > 0 ? columns : Columns.Where((_, other) => other != index)).Select(column => Numbers(column))];
        if (values.Length == 0 || RowCount == 0)
            throw new InvalidDataException($"{source} has no observations. It needs rows, and a column of numbers beside '{text.Header[index]}'.");
        return new LabelledData(
            [.. text.Rows.Select((_, i) => Array.ConvertAll(values, column => column[i]))],
            [.. text.Rows.Select(row => row.Cells[index].Length > 0 ? row.Cells[index] : throw Error(row, index, "the label is empty. Fill it in or remove the row."))]);
    }

    private double Number(DelimitedText.Row row, int index, double? missing)
    {
        var cell = row.Cells[index];
        if (cell.Length == 0) return missing ?? throw Error(row, index, "the cell is empty. Fill it in or remove the row.");
        if (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value))
            return value;
        throw Error(row, index, $"'{cell}' is not a finite number. Write it as 1234.5, with no unit or thousands separator.");
    }

    // A spreadsheet's row of totals would pass for one huge observation.
    private void RefuseTotal(int index, double[] values)
    {
        if (values.Length < 3 || !Array.Exists(text.Rows[^1].Cells, TotalLabel().IsMatch)) return;
        var sum = values[..^1].Where(double.IsFinite).Sum();
        if (Math.Abs(values[^1] - sum) <= 0.01 * Math.Abs(sum))
            throw Error(text.Rows[^1], index, "this row is the total of the rows above. Remove it.");
    }

    // Spreadsheets write semicolons where the comma is the decimal mark, and there 1.234 may mean 1234.
    private void RefuseAmbiguousPoints(int index)
    {
        if (text.Separator != ';') return;
        var dotted = text.Rows.FindAll(row => row.Cells[index].Contains('.'));
        if (dotted.Count > 0 && dotted.TrueForAll(row => ThousandsGroup().IsMatch(row.Cells[index])))
        {
            throw Error(dotted[0], index, $"the point in '{dotted[0].Cells[index]}' may mark decimals or thousands. "
                + "Save the file with commas between columns and no thousands separator.");
        }
    }

    private int IndexOf(string column)
    {
        ArgumentNullException.ThrowIfNull(column);
        var index = Array.FindIndex(text.Header, name => name.Equals(column.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : throw new InvalidDataException(
            $"{source}, line {text.HeaderLine}: there is no column '{column}'. The header has: {string.Join(", ", text.Header)}.");
    }

    private InvalidDataException Error(DelimitedText.Row row, int index, string problem) =>
        new($"{source}, line {row.Line}, column '{text.Header[index]}': {problem}");

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}\.\d{3}$")]
    private static partial Regex ThousandsGroup();

    [GeneratedRegex("^((grand )?totals?|sum):?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TotalLabel();
}
