namespace ResearchKit;

// What statistical agencies' exports need beyond a plain table.
public sealed partial class Table
{
    /// <summary>
    /// Reads a file that may have a title and notes above its header, which is the first line with the given column.
    /// </summary>
    /// <exception cref="InvalidDataException">No line has that column, or the rest is not a table.</exception>
    internal static Table ReadBelowTitle(string path, string column) =>
        ReadBelowTitle(path, column, new TableOptions());

    /// <summary>A column's cells, each converted by <paramref name="parse"/>.</summary>
    /// <exception cref="InvalidDataException">
    /// It threw a <see cref="FormatException"/>, whose message follows the line and column.
    /// </exception>
    public T[] Parse<T>(string column, Func<string, T> parse)
    {
        ArgumentNullException.ThrowIfNull(parse);
        var index = names.IndexOf(column);
        return
        [
            .. Rows.Select(row =>
            {
                try
                {
                    return parse(text.Text(row, index));
                }
                catch (FormatException problem)
                {
                    throw Error(row, index, problem.Message);
                }
            }),
        ];
    }

    /// <summary>A column of numbers that may have commas between thousands, as in 1,987,650.5.</summary>
    /// <param name="column">The column's name.</param>
    /// <param name="withheld">The codes that stand for a figure which is not published. They are read as NaN.</param>
    /// <exception cref="InvalidDataException">A cell is neither; the message gives line and column.</exception>
    internal double[] GroupedNumbers(string column, params string[] withheld)
    {
        var index = names.IndexOf(column);
        var codes = Guard.NotNull(withheld).ToHashSet(StringComparer.OrdinalIgnoreCase);

        // A code may itself be a number, such as -999.
        var values = Numbers(index, MarkOf(index, commasGroup: true), row =>
            codes.Contains(text.Text(row, index)) ? double.NaN : null
        );
        return [.. values.Select((value, at) => codes.Contains(text.Text(top + at, index)) ? double.NaN : value)];
    }

    internal static Table ReadBelowTitle(string path, string column, TableOptions options)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(column);
        using var stream = FileContent.Open(path);
        return Read(stream, path, options, column.Trim());
    }
}
